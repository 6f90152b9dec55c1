import type { ViewerHostRequests, ViewerRequests } from '../../../src/protocol/viewer';
import { hostChannel } from '../../common/host';

export const { host, listenToHost } = hostChannel<ViewerHostRequests, ViewerRequests>();
