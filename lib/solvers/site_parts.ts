/** What one part of the work adds to a site-resolved quantity, laid out site × time. */
export interface SitePart {
  sites: Int32Array;
  values: Float64Array;
}

/** Adds the parts, in their order, into an array laid out time × site. It has zeros for any later times, up to `rows`. */
export function joinSiteParts(parts: SitePart[], siteCount: number, timeCount: number, rows = timeCount): Float64Array {
  const total = new Float64Array(rows * siteCount);
  for (const { sites, values } of parts) {
    for (let t = 0; t < timeCount; t++) {
      for (let k = 0; k < sites.length; k++) total[t * siteCount + sites[k]] += values[k * timeCount + t];
    }
  }
  return total;
}
