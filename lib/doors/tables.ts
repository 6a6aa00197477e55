/** The rules by which any table is read, for the command's readers of files. */
export { distinctBonds } from "../spec/bond_list.ts";
export {
  beginsWithProse,
  bondsIn,
  breaksUsualOrder,
  factorsOf,
  namesBonds,
  type TableOfBonds,
} from "../tables/bonds.ts";
export { isTableData, tableFromData, tableFromRows } from "../tables/data.ts";
export { fieldColumn, fieldsIn, namesField, withColumnNames, withWeightsAsField } from "../tables/fields.ts";
export { isJz, withoutUnits } from "../tables/names.ts";
export { causeOf, type Cell, isCounting, isNumber, Misreading, type Row, siteAt, type Table } from "../tables/table.ts";
