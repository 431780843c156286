/** Lets the event loop turn, so that work on the calling thread hears a signal. */
export function breathe(): Promise<void> {
  return new Promise((resume) => setImmediate(resume));
}
