/** One file of an upload. */
export interface BundleEntry {
  /** Separated by `/`, starting with the name of the imported folder. */
  path: string;
  modifiedAt?: string;
  /** Absent when the content is not sent. */
  bytes?: Uint8Array;
  /** Why the sender passed over the file or folder. */
  skipped?: string;
  /** Why the sender could not read it. */
  unreadable?: string;
}
