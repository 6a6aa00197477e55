/** What a method knows of an evolving state at a list of times. Site-resolved values are laid out time × site. */
export interface Dynamics {
  /** <n_i> */
  density(): Promise<Float64Array>;
  /** The average of <n_i> over infinite time. */
  averageDensity(): Promise<Float64Array>;
  /** <n_i n_o> - <n_i><n_o> */
  siteCovariance(origin: number): Promise<Float64Array>;
  /**
   * <XY> - <X><Y> for X = Σ x_i n_i and Y = Σ y_i n_i. Its terms lie near `meeting` sites, and its error may be
   * `allowance` times the tolerance.
   */
  covariance(x: Float64Array, y: Float64Array, meeting: number, allowance: number): Promise<Float64Array>;
  /** The eigenvalues of the left half's density matrix, for each time. */
  schmidtWeights(): Promise<Float64Array[]>;
}
