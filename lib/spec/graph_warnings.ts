/** Signs that a list of bonds is not the graph that was meant. */
import { siteCount } from "../lattice/box.ts";
import type { Bond } from "../lattice/geometry.ts";
import { MODELS } from "../model/models/table.ts";
import type { ModelParameters } from "../model/parameters.ts";
import { DisjointSets } from "../support/disjoint_sets.ts";
import { show } from "../support/errors.ts";

function loneSiteWarnings(isBonded: Uint8Array): string[] {
  const lone = isBonded.reduce((count, bonded) => count + 1 - bonded, 0);
  if (lone === 0) return [];
  return [
    `${lone} of the ${isBonded.length} sites ${lone > 1 ? "have" : "has"} no bond, first site ${
      isBonded.indexOf(0)
    }. ` +
    "Nothing can move there. Sites count from 0, and size gives their number: check both.",
  ];
}

/** Sites without any bond have a warning of their own, and are not counted as parts. */
function partWarnings(bonds: Bond[], isBonded: Uint8Array): string[] {
  const hopping = bonds.filter(([, , a]) => a !== 0);
  if (hopping.length === 0) {
    return [
      "Nothing hops on this graph, so the initial state never changes: the third number of a bond multiplies its hopping, " +
      "and it is 0 in every bond. If it is the key of an edge in a multigraph, leave it out.",
    ];
  }
  const joined = new DisjointSets(isBonded.length);
  for (const [i, j] of hopping) joined.join(i, j);
  const parts = joined.sets().filter(([site]) => isBonded[site]);
  if (parts.length === 1) return [];
  const smallest = parts.reduce((a, b) => b.length < a.length ? b : a);
  return [
    `The graph falls into ${parts.length} parts, and no particle can hop from one to another. The smallest has the ` +
    `${smallest.length > 1 ? "sites" : "site"} ${show([...smallest.subarray(0, 40)])}. ` +
    "Check bonds, unless you meant separate parts.",
  ];
}

/** Whether row k could list the neighbours of site k: each site that it names then names k in turn. */
function mayListNeighbours(bonds: Bond[], sites: number): boolean {
  return bonds.length === sites && sites > 3 &&
    bonds.every((row, site) => row.every((other) => other !== site && bonds[other]?.includes(site)));
}

export function graphWarnings(parameters: ModelParameters): string[] {
  const { bonds, model } = parameters;
  if (!bonds || parameters.terms) return [];
  const isBonded = new Uint8Array(siteCount(parameters));
  for (const [i, j] of bonds) isBonded[i] = isBonded[j] = 1;
  const found = [...loneSiteWarnings(isBonded), ...partWarnings(bonds, isBonded)];
  if (mayListNeighbours(bonds, isBonded.length)) {
    found.push(
      "Row k of bonds may list the neighbours of site k, but each row is read as one bond [i, j]. If they are neighbours, " +
        "give a row [k, j] for each.",
    );
  }
  const weighted = MODELS[model].interactsBy === "contact" ? bonds.find(([, , , b = 1]) => b !== 1) : undefined;
  if (weighted) {
    found.push(`The last number of the bond ${show(weighted)} is not used: model "${model}" interacts only on a site.`);
  }
  return found;
}
