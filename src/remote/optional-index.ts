import { isFailure, messageOf } from '../page/failure';
import { nothingFound, type Retriever } from '../search/retrieval/retriever';

/**
 * A remote index that is searched beside others. If it refuses or is down, the search goes on without its files and
 * reports the reason in `gaps`.
 */
export function optionalIndex(url: string, open: () => Promise<Retriever>): Retriever {
  return {
    async retrieve(plan, signal) {
      try {
        return await (await open()).retrieve(plan, signal);
      } catch (error) {
        if (isFailure(error, 'cancelled')) throw error;
        const message = messageOf(error);
        return nothingFound({ gaps: [message.startsWith(url) ? message : `${url}: ${message}`] });
      }
    },
  };
}
