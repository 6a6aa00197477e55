import { siteCount } from "../../lattice/box.ts";
import { configurationWhere, type InitialState } from "./initial_state.ts";

/** Exactly round(filling × sites) particles, with every placement equally likely. */
export const randomState: InitialState = {
  kind: "configuration",
  reads: ["filling"],
  isRandom: true,
  draw(parameters, random) {
    const sites = siteCount(parameters);
    let left = Math.round((parameters.filling ?? 0.5) * sites);
    return configurationWhere(parameters, (site) => {
      const isTaken = random() * (sites - site) < left;
      if (isTaken) left--;
      return isTaken;
    });
  },
};
