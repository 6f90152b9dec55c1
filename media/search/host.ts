import type { SearchHostRequests, SearchViewRequests } from '../../src/protocol/search-view';
import { hostChannel } from '../common/host';

export const { host, listenToHost } = hostChannel<SearchHostRequests, SearchViewRequests>();
