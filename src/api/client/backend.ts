export interface Call {
  method?: string;
  headers?: Record<string, string>;
  body?: string | Uint8Array;
}

/** Where requests go: the app in this process, or a deployment. */
export interface Backend {
  /** For messages. */
  name: string;
  /** Set where misses should be signed. */
  signingSecret?: string | undefined;
  /** One attempt, with the admin token. Fails with `NoAnswer` if the connection broke. */
  send(path: string, call: Call): Promise<Response>;
  /** Shows the user a notice, such as the reason for a long wait. */
  tell?(notice: string): void;
  close(): Promise<void>;
}
