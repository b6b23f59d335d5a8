/** A password for Redis that is given here stays out of the list of processes. */
export const PASSWORD_VARIABLE: string = "UNSCATTER_REDIS_PASSWORD";
