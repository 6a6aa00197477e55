import { exportNpz, printableResult } from "../../lib/doors/formats.ts";
import { report } from "../../mod.ts";
import type { Arguments } from "../arguments.ts";
import { checkOutputPath } from "../files/output_path.ts";
import { present } from "../present.ts";

export default function reportCommand(args: Arguments): Promise<void> {
  return present(args, async () => {
    const npz = args.text("npz");
    if (npz !== undefined) {
      checkOutputPath(npz, "npz", [".npz"]);
      await exportNpz(args.operands, npz);
    }
    return printableResult(await report(args.operands));
  });
}
