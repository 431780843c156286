/** What the build prepares for the page. */
export interface Assets {
  readonly style: string;
  readonly script: string;
  /** The script's SHA-256 digest, by which the page allows it and no other. */
  readonly digest: string;
  /** The scripts of the page's two threads. */
  readonly examiner: string;
  readonly layout: string;
  readonly licences: string;
}
