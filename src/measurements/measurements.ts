/**
 * Named columns of numbers, all of one length. `incident_wave` and `component` hold their letters as codes:
 * 0 for p, 1 for s, 2 for e and 3 for h.
 */
export type Table = Readonly<Record<string, Float64Array>>;

/** The file that something was read from. */
export interface Origin {
  readonly path: string;
  readonly sha256: string;
  /** The options that it was read with, if any, with the origin of each file that they name. */
  readonly reading?: Readonly<Record<string, unknown>>;
}

/** A `# key: value` line above a file's header, not yet validated. */
export interface HeaderSetting {
  readonly key: string;
  readonly value: string;
  readonly line?: number;
  /**
   * The reader has converted the values to suit it, so that no stronger setting may contradict it.
   * @internal
   */
  readonly binding?: boolean;
}

/**
 * Samples as their file holds them: plain data, so that it can cross to a worker thread.
 * Units and the time convention are settled later, because settings can change them.
 */
export interface Measurements {
  /** One row a sample, under the column names of the CSV format. */
  readonly columns: Table;
  /** The settings that the file itself states; the weakest of all settings. */
  readonly header: readonly HeaderSetting[];
  /** What was odd about the file. */
  readonly warnings: readonly string[];
  /**
   * Warnings that hold only as long as the setting of their key is not given.
   * @internal
   */
  readonly unstated?: Readonly<Record<string, string>>;
  /** Decisions that the reader took, for `inspect`. */
  readonly notes: readonly string[];
  /** The line of each sample in its file. */
  readonly lines?: Int32Array;
  readonly origin?: Origin;
}
