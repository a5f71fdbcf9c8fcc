// Callable bonds and mortgage pools on one curve, revalued together without running their models in every scenario.
// What is tabulated is not a price but the expected cash flows, against the rise in the one rate that drives the
// borrower's choice. A scenario interpolates those flows and discounts them on its own curve and spread, so any twist
// of the curve is discounted in full. Flows are gathered at the curve's nodes and added up across bonds, so the cost of
// a scenario does not grow with their number. A line of the table is worked out when a scenario first needs it.
import { cubicWeights, interpolate } from '../../numerics/interpolate.ts';
import type { ContingentFlows, Driver } from '../instruments/pricing.ts';
import type { CurveMove, Pool, TakeProfit } from './curve-batches.ts';

const STEPS_BP = [6, 22, 45, 72, 100, 135, 170, 210, 250, 300, 350, 400, 500, 600, 800, 1100, 1500, 2000];
/** The rises at which flows are tabulated. Beyond ±15 points, borrowers behave as they do there. */
const RISES = Float64Array.from([0, ...STEPS_BP, ...STEPS_BP.map((bp) => -bp)], (bp) => bp / 1e4).sort();
const TODAY = STEPS_BP.length;

interface Member {
  part: number;
  /** The book's currency per unit of its own. */
  rate: number;
  flows: ContingentFlows;
}

/**
 * The members' flows at one rise. Each member has a run of entries: the change in its value from today's flows, and then
 * its present values at the nodes. `total` is the sum of those runs.
 */
interface Line {
  entries: Float32Array;
  total: Float64Array;
}

/** The members that follow one driver. */
class FlowTable {
  readonly driver: Driver;
  readonly members: readonly Member[];
  /** Where each member's run starts, and where the last one ends. */
  readonly starts: Int32Array;
  private readonly nodes: Float64Array;
  private readonly values: Float64Array;
  private readonly lines: (Line | undefined)[] = Array.from(RISES, () => undefined);

  constructor(nodes: Float64Array, members: readonly Member[]) {
    this.nodes = nodes;
    this.members = members;
    this.driver = members[0].flows.driver;
    this.values = new Float64Array(members.length);
    this.starts = new Int32Array(members.length + 1);
    members.forEach(({ flows: { years } }, m) => {
      const end = years[years.length - 1];
      this.starts[m + 1] = this.starts[m] + 2 + nodes.findIndex((node) => node >= end);
    });
    this.line(TODAY);
  }

  line(index: number): Line {
    return (this.lines[index] ??= this.tabulate(index));
  }

  private tabulate(index: number): Line {
    const { nodes, starts, members, values } = this;
    const entries = new Float32Array(starts[members.length]);
    const total = new Float64Array(nodes.length + 1);
    const run = new Float64Array(nodes.length + 1);
    members.forEach(({ rate, flows }, m) => {
      const { years } = flows;
      const presentValues = flows.presentValues(RISES[index]);
      run.fill(0);
      let value = 0;
      for (let i = 0, k = 0; i < years.length; i++) {
        while (nodes[k + 1] < years[i]) k++;
        const present = rate * presentValues[i];
        const atNext = (present * (years[i] - nodes[k])) / (nodes[k + 1] - nodes[k]);
        run[k + 1] += present - atNext;
        run[k + 2] += atNext;
        value += present;
      }
      if (index === TODAY) values[m] = value;
      run[0] = value - values[m];
      for (let at = starts[m], k = 0; at < starts[m + 1]; at++, k++) {
        entries[at] = run[k];
        total[k] += entries[at];
      }
    });
    return { entries, total };
  }
}

export class ContingentPool implements Pool {
  private readonly nodes: Float64Array;
  private readonly tables: FlowTable[];
  /** 1, and then e^δ − 1 at each node: what multiplies a run of entries. */
  private readonly growths: Float64Array;
  private readonly weights = new Float64Array(4);

  constructor(nodes: Float64Array, members: readonly Member[]) {
    this.nodes = nodes;
    const byDriver = Map.groupBy(
      members,
      ({ flows: { driver } }) => `${driver.from} ${driver.to} ${driver.withSpread}`,
    );
    this.tables = [...byDriver.values()].map((own) => new FlowTable(nodes, own));
    this.growths = new Float64Array(nodes.length + 1).fill(1);
  }

  /** Tells `use` of each line that the scenario draws on, with its weight. */
  private eachLine(
    { shifts, spreadRise }: CurveMove,
    use: (table: FlowTable, line: Line, weight: number) => void,
  ): void {
    const { nodes, growths, weights } = this;
    for (let k = 0; k < shifts.length; k++) growths[k + 1] = Math.expm1(shifts[k]);
    for (const table of this.tables) {
      const { from, to, withSpread } = table.driver;
      const rise = (interpolate(nodes, shifts, from) - interpolate(nodes, shifts, to)) / (to - from);
      const first = cubicWeights(RISES, withSpread ? rise : rise - spreadRise, weights);
      for (let i = 0; i < 4; i++) if (weights[i] !== 0) use(table, table.line(first + i), weights[i]);
    }
  }

  profit(move: CurveMove): number {
    const { growths } = this;
    let profit = 0;
    this.eachLine(move, (_, { total }, weight) => {
      let own = 0;
      for (let k = 0; k < total.length; k++) own += total[k] * growths[k];
      profit += weight * own;
    });
    return profit;
  }

  eachProfit(move: CurveMove, take: TakeProfit): void {
    const { growths } = this;
    this.eachLine(move, ({ members, starts }, { entries }, weight) => {
      for (let m = 0; m < members.length; m++) {
        let own = 0;
        for (let at = starts[m], end = starts[m + 1], k = 0; at < end; at++, k++) own += entries[at] * growths[k];
        take(members[m].part, weight * own);
      }
    });
  }
}
