/** lbit's worker, except that it crashes on the seed 13. */
import "../../lib/ensemble/worker.ts";

const answer = self.onmessage;
self.onmessage = (event) => {
  if (event.data.context.spec?.seed === 13) throw new Error(`crash in ${import.meta.url}`);
  return answer(event);
};
