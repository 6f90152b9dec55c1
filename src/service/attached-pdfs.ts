/** How a front end names a PDF that is inside another. */
export { attachedId } from '../library/workers/attachments';
