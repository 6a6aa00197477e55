import { rowOf, type Sparse } from "../support/sparse.ts";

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

/** Σ_m φ_m(i) series_m on each site i, from the series of some orbitals m. */
export function spreadOverSites(vectors: Sparse, byOrbital: Map<number, Float64Array>, timeCount: number): SitePart {
  const sites = new Set(byOrbital.keys().flatMap((m) => rowOf(vectors, m).index));
  const places = new Map(sites.values().map((site, place) => [site, place * timeCount]));
  const values = new Float64Array(sites.size * timeCount);
  for (const [m, series] of byOrbital) {
    const { index, value } = rowOf(vectors, m);
    index.forEach((site, k) => {
      for (let t = 0, at = places.get(site)!; t < timeCount; t++) values[at + t] += value[k] * series[t];
    });
  }
  return { sites: Int32Array.from(sites), values };
}
