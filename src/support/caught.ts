// Anything can be thrown, so what is caught is unknown.

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Of a system error, such as `ENOENT`. */
export const errorCode = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;
