/** Divides the times among Chebyshev recursions, by the memory that each time needs. */
import { besselOrders } from "../../../linalg/bessel.ts";

/** The most times in one recursion. Past this, adding each vector to all of them costs more than starting anew. */
const MOST_TIMES = 64;
/** The most numbers in the sums of one recursion, and in its Bessel functions. */
const MOST_SUMMED = 7.5e7;
const MOST_COEFFICIENTS = 2e7;

/** Some times that one run of the series (34) gives. */
export interface Segment {
  /** Each, less the time of the state that it starts from. */
  spans: number[];
  /** Whether that is the last state of the segment before. It is complex, so it takes two recursions, not one. */
  resumes: boolean;
  /** The length of each recursion. */
  orders: number;
}

/** `times` rise, and a real vector has `length` numbers. */
export function segmentsOf(times: number[], halfWidth: number, length: number): Segment[] {
  const most = Math.max(1, Math.min(MOST_TIMES, Math.floor(MOST_SUMMED / (2 * length))));
  const segments: Segment[] = [];
  for (let first = 0, end = 0; first < times.length; first = end) {
    let coefficients = 0;
    do coefficients += besselOrders(halfWidth * times[end++]); while (
      end < times.length && end - first < most && coefficients < MOST_COEFFICIENTS
    );
    const afresh = besselOrders(halfWidth * times[end - 1]);
    const resumed = first === 0 ? Infinity : besselOrders(halfWidth * (times[end - 1] - times[first - 1]));
    const resumes = 2 * resumed < afresh;
    const spans = times.slice(first, end).map((time) => resumes ? time - times[first - 1] : time);
    segments.push({ spans, resumes, orders: resumes ? resumed : afresh });
  }
  return segments;
}

export function stepsOf({ resumes, orders }: Segment): number {
  return resumes ? 2 * orders : orders;
}
