export interface SaveOptions {
  /** Whether to write PNG and WebP files. The report has its pictures either way. Default true. */
  readonly images?: boolean;
}
