/** How a failure ends that signing in would mend. */
export const NEEDS_CREDENTIALS = 'it needs valid credentials';

/** A remote index, with what it takes to reach it. */
export interface RemoteTarget {
  readonly url: string;
  /** `user:password`, or a token. */
  readonly auth?: string;
  /** Certificates in PEM to trust, besides the usual ones. */
  readonly authority?: string;
  readonly timeoutMs: number;
}

/** A folder of the workspace to publish. */
export interface Publication {
  readonly name: string;
  /** What the URIs of its files begin with. */
  readonly idPrefix: string;
  readonly includeLocked: boolean;
}

export interface PublishReport {
  readonly published: number;
  readonly unchanged: number;
  readonly removed: number;
  readonly failed: readonly { path: string; message: string }[];
}
