import type { Handlers } from '../../../src/protocol/rpc';
import type { ViewerHostRequests, ViewerRequests } from '../../../src/protocol/viewer';
import { connectHost } from '../../common/host';

/** Filled in by `main`. */
export const handlers = {} as Handlers<ViewerRequests>;
export const host = connectHost<ViewerHostRequests, ViewerRequests>(handlers);
