import { shallowReactive } from 'vue';
import type { Responses } from '../../src-common/api.ts';
import type { Dataset } from '../../src-common/dataset.ts';
import { request } from '../host.ts';

const TILE_ROWS = 100;
const TILE_COLUMNS = 40;
const KEPT_TILES = 60;
/** Tiles that were only scrolled past within this time are never fetched. */
const SETTLE_MILLISECONDS = 30;
const TILES_IN_VIEW = 6;

type Tile = Responses['data.rows'];

/** Where the row with this number in the file stands, or else the next row that passed the filters. */
export async function placeOfRow(number: number, { rows, rowsBeforeFilters }: Dataset): Promise<number> {
  let high = Math.min(number, rows) - 1;
  let low = Math.max(0, high - (rowsBeforeFilters - rows));
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    const [{ row }] = await request('data.rows', {
      offset: middle,
      count: 1,
      firstColumn: 0,
      columnCount: 1,
    });
    if (row < number) low = middle + 1;
    else high = middle;
  }
  return high;
}

/** Fetches cells in tiles as they are first looked at, and keeps only the latest. Reads are reactive. */
export class CellCache {
  private readonly tiles = shallowReactive(new Map<string, Tile>());
  private readonly wanted = new Map<string, { offset: number; firstColumn: number }>();
  private fetching = false;

  /** The cell's text: null when it is missing, and undefined until it has arrived. */
  cell(row: number, column: number): string | null | undefined {
    return this.row(row, column)?.cells[column % TILE_COLUMNS];
  }

  /** The row's number in the file, which differs from its place once rows are filtered out. */
  rowNumber(row: number): number | undefined {
    return this.row(row, 0)?.row;
  }

  private row(row: number, column: number): Tile[number] | undefined {
    const offset = row - (row % TILE_ROWS);
    const firstColumn = column - (column % TILE_COLUMNS);
    const key = `${offset} ${firstColumn}`;
    const tile = this.tiles.get(key);
    if (tile) return tile[row - offset];
    this.wanted.delete(key);
    this.wanted.set(key, { offset, firstColumn });
    if (!this.fetching) void this.fetchWanted();
    return undefined;
  }

  private async fetchWanted(): Promise<void> {
    this.fetching = true;
    try {
      while (this.wanted.size > 0) {
        await new Promise((resolve) => setTimeout(resolve, SETTLE_MILLISECONDS));
        const latest = [...this.wanted].filter(([key]) => !this.tiles.has(key)).slice(-TILES_IN_VIEW);
        this.wanted.clear();
        for (const [key, corner] of latest) {
          this.tiles.set(
            key,
            await request('data.rows', { ...corner, count: TILE_ROWS, columnCount: TILE_COLUMNS }),
          );
        }
        for (const key of [...this.tiles.keys()].slice(0, -KEPT_TILES)) this.tiles.delete(key);
      }
    } finally {
      this.fetching = false;
    }
  }
}
