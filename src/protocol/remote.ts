/** The end of every error message that signing in would fix. */
export const NEEDS_CREDENTIALS = 'it needs valid credentials';

/** How long publishing waits for an answer: enough for a cluster to get over the loss of a node. */
export const PUBLISHING_TIMEOUT_MS = 120_000;

/** A remote index, with what it takes to reach it. */
export interface RemoteTarget {
  readonly url: string;
  /** `user:password`, or a token. */
  readonly auth?: string;
  /** Certificates in PEM to trust, besides the usual ones. */
  readonly authority?: string;
  /** Whether to leave out the authorities that the system trusts. */
  readonly ignoresSystemAuthorities?: boolean;
  /** Signs each request for Amazon's OpenSearch, in place of `auth`. */
  readonly aws?: AwsSigning;
  /** The editor's settings, which go before the environment's. */
  readonly proxy?: ProxySettings;
  readonly timeoutMs: number;
}

export interface AwsSigning {
  readonly region: string;
  readonly accessKeyId: string;
  readonly secretAccessKey: string;
  readonly sessionToken?: string;
}

export interface ProxySettings {
  readonly url?: string;
  /** The hosts that are reached without the proxy, written as in `NO_PROXY`. */
  readonly exceptions?: readonly string[];
  /** The value of the header `Proxy-Authorization`. */
  readonly authorization?: string;
}

export interface RemovalLimits {
  /** Whether publishing may remove all of the folder's files from the index. */
  readonly allowRemovals?: boolean;
  readonly maxRemovals?: number;
}

/** A folder of the local index to publish. */
export interface Publication extends Pick<RemovalLimits, 'maxRemovals'> {
  readonly name: string;
  /** What the URIs of the folder's files begin with; or its real path, if the index holds that folder alone, by paths. */
  readonly folder: { readonly idPrefix: string } | { readonly root: string };
  readonly includeLocked: boolean;
  /** Makes the remote index with this many shards, or rebuilds it so. */
  readonly shards?: number;
}

/** What publishing would do. Files are named by their paths in the folder. */
export interface PublicationPlan {
  readonly additions: readonly string[];
  readonly removals: readonly { readonly path: string; readonly isWithheld: boolean }[];
  readonly unchanged: number;
  /** The files that stay in the index although they could not be read. */
  readonly kept: readonly string[];
  /** How many files the index has under the folder's name. */
  readonly before: number;
}

export interface PublishReport {
  readonly published: number;
  readonly unchanged: number;
  readonly removed: number;
  /** The paths of the files that stay in the index although they could not be read. */
  readonly kept: readonly string[];
  readonly failed: readonly { path: string; message: string }[];
}
