import type { Handlers } from '../../src/protocol/rpc';
import type { SearchHostRequests, SearchViewRequests } from '../../src/protocol/search-view';
import { connectHost } from '../common/host';

/** Filled in by `main`. */
export const handlers = {} as Handlers<SearchViewRequests>;
export const host = connectHost<SearchHostRequests, SearchViewRequests>(handlers);
