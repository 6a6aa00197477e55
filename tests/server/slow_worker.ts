/** lbit's worker, except that each part first waits for as many milliseconds as its seed, which no estimate foresees. */
import "../../lib/ensemble/worker.ts";

const answer = self.onmessage;
self.onmessage = (event) => setTimeout(() => answer(event), event.data.context.spec?.seed);
