/** Which kinds of figure a study has, so that a page can offer only those. */
import { LAWS } from "../analysis/laws.ts";
import { dependsOnTime } from "../observables/table.ts";
import type { Swept } from "../spec/keys.ts";
import { valueOf } from "../spec/named.ts";
import type { Study } from "../spec/study.ts";
import { numberOf } from "./factors.ts";
import { hasImage } from "./lattice_image.ts";

export interface Views {
  /** The swept keys that have a number at each point. */
  against: Swept[];
  time: boolean;
  sites: boolean;
  lattice: boolean;
  fit: boolean;
}

export function viewsOf({ points, swept }: Study): Views {
  const [spec] = points;
  const sites = spec.observables.some((name) => hasImage(spec, name));
  return {
    against: swept.filter((key) => points.every((point) => numberOf(valueOf(point, key)) !== undefined)),
    time: spec.observables.some(dependsOnTime),
    sites,
    lattice: sites && spec.size.length > 1,
    fit: spec.observables.some((name) => LAWS[name]),
  };
}
