/** The ways to a file that is on a cluster. */
export interface RemoteAccess {
  /** Its bytes as they are stored. They are fetched only as far as they are taken. */
  blocks(): AsyncIterable<Buffer>;
  /** Gives nothing if it is gone. */
  stat(): Promise<{ readonly size: number; readonly modified: number } | undefined>;
  /** In base64. */
  sha256(): Promise<string>;
}

export interface InputFile {
  readonly path: string;
  /** What messages call it. */
  readonly name: string;
  readonly size: number;
  /** In whole milliseconds since 1970. Missing for a file of Millrace's own. */
  readonly modified?: number;
  /** Told the offset up to which it has been read as text. */
  readonly onRead?: (offset: number) => void;
  /** Set for a piece of a longer stream: what to add to one of its lines to get that of the stream. */
  readonly lineOffset?: number | undefined;
  /** Set if the path is a cluster's. */
  readonly remote?: RemoteAccess;
}

export interface ListedFile extends InputFile {
  /** In milliseconds since 1970. */
  readonly modified: number;
  /** The folder that was asked for, or if the file itself was, the one that holds it. */
  readonly root: string;
}
