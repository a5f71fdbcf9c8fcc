import { setImmediate as breathe } from 'node:timers/promises';
import type { DataSet } from '../core/market/data/data-set.ts';
import type { Factor } from '../core/market/factor.ts';
import type { AuditLog } from './audit.ts';
import type { BlobStore } from './blobs.ts';
import type { Connection } from './connection.ts';
import { type Ref, VersionedStore } from './versioned.ts';

export interface StoredSeries {
  factor: Factor;
  hash: string;
  /** How many rows have a value, and the days of the first and last that do. */
  count: number;
  firstDay: number | null;
  lastDay: number | null;
}

/** Where a data set came from, and what was said on reading it. */
export interface Provenance {
  source: string;
  synthetic: boolean;
  /** The choices that it was read with, as in a study's `data`. */
  options: Record<string, unknown>;
  warnings: string[];
}

export interface DataSetBody extends Provenance {
  name: string;
  rows: number;
  daysHash: string | null;
  series: StoredSeries[];
}

const hashesByName = (body?: DataSetBody): Map<string, string> =>
  new Map(body?.series.map(({ factor, hash }) => [factor.name, hash]));

/** Each column is a blob of its own, so that an analysis reads only the factors that it uses. */
export class DataSetStore extends VersionedStore<DataSetBody> {
  private readonly blobs: BlobStore;

  constructor(connection: Connection, audit: AuditLog, blobs: BlobStore) {
    super(connection, audit, 'data set');
    this.blobs = blobs;
  }

  protected override blobsOf({ daysHash, series }: DataSetBody): string[] {
    return [...(daysHash ? [daysHash] : []), ...series.map(({ hash }) => hash)];
  }

  protected override substanceOf({ daysHash, series, synthetic }: DataSetBody): unknown {
    return [daysHash, series, synthetic];
  }

  /** The old numbers are kept only where they differ from the new. */
  override revise(base: Ref, body: DataSetBody, action?: string, like?: number): Ref {
    return this.connection.transaction(() => {
      const earlier = this.get(base.id).body;
      const ref = super.revise(base, body, action, like);
      const hashes = hashesByName(earlier);
      for (const { factor, hash } of body.series) this.blobs.shareWith(hashes.get(factor.name) ?? hash, hash);
      if (earlier.daysHash && body.daysHash) this.blobs.shareWith(earlier.daysHash, body.daysHash);
      return ref;
    });
  }

  /**
   * Stores the numbers, and gives the body to `create` or `revise` in the same transaction. Given the `earlier`
   * revision, each new column reuses the space of the old one, so the file grows only by what is new.
   */
  encode({ name, days, series }: DataSet, provenance: Provenance, earlier?: DataSetBody): DataSetBody {
    const hashes = hashesByName(earlier);
    const stored = series.map(({ factor, values }): StoredSeries => {
      let count = 0;
      let first = -1;
      let last = -1;
      for (let t = 0; t < values.length; t++) {
        if (Number.isNaN(values[t])) continue;
        if (count++ === 0) first = t;
        last = t;
      }
      const hash = this.blobs.put(values);
      this.blobs.shareWith(hashes.get(factor.name) ?? hash, hash);
      return {
        factor,
        hash,
        count,
        firstDay: days?.[first] ?? null,
        lastDay: days?.[last] ?? null,
      };
    });
    return {
      name,
      ...provenance,
      rows: series[0].values.length,
      daysHash: days && this.blobs.put(days),
      series: stored,
    };
  }

  /** As `decode`, but letting other requests in as it goes, and into shared memory, which passes to a worker uncopied. */
  async load(body: DataSetBody, wanted: ReadonlySet<string>): Promise<DataSet> {
    const set = this.decode(body, new Set());
    let rested = performance.now();
    for (const { factor, hash } of body.series.filter(({ factor }) => wanted.has(factor.name))) {
      set.series.push({ factor, values: new Float64Array(this.blobs.get(hash, SharedArrayBuffer)) });
      if (performance.now() - rested < 10) continue;
      await breathe();
      rested = performance.now();
    }
    return set;
  }

  /** Only the `wanted` factors, if given. */
  decode({ name, synthetic, daysHash, series }: DataSetBody, wanted?: ReadonlySet<string>): DataSet {
    return {
      name,
      synthetic,
      days: daysHash === null ? null : new Int32Array(this.blobs.get(daysHash)),
      series: series
        .filter(({ factor }) => wanted?.has(factor.name) ?? true)
        .map(({ factor, hash }) => ({ factor, values: new Float64Array(this.blobs.get(hash)) })),
    };
  }
}
