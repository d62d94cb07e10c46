import { setImmediate as nextTurn } from 'node:timers/promises';
import { crc32 } from 'node:zlib';
import type { Connection, Sql } from './connection.ts';
import { Damage, storedJson } from './faults.ts';
import { isLive, releaseMark, takeMark } from './presence.ts';

/*
 * Whatever can be large is a named part of a bundle, cut into checksummed chunks. A bundle is written in short
 * transactions, so that neither this process nor another waits long, and counts for nothing until the last
 * transaction links it to a data set or an analysis.
 */

const CHUNK_BYTES = 2 ** 20;
const CHUNKS_PER_TURN = 16;

/** Typed arrays are stored as they lie in memory, which is little-endian on every supported platform. */
export type Parts = Map<string, ArrayBufferView>;

interface Chunk {
  part: string;
  position: number;
  bytes: Uint8Array;
}

interface StoredChunk {
  crc: number;
  bytes: Buffer;
}

export function jsonPart(value: unknown): Uint8Array {
  return Buffer.from(JSON.stringify(value));
}

function cut(parts: Parts): Chunk[] {
  return [...parts].flatMap(([part, view]) => {
    const bytes = new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
    const count = Math.max(1, Math.ceil(bytes.length / CHUNK_BYTES));
    return Array.from({ length: count }, (_, position) => ({
      part,
      position,
      bytes: bytes.subarray(position * CHUNK_BYTES, (position + 1) * CHUNK_BYTES),
    }));
  });
}

/** Those that nothing refers to, save any that a live process is still writing. */
function abandonedBundles(sql: Sql): number[] {
  return sql
    .prepare<[], { id: number; writer: string | null }>(
      `SELECT id, writer FROM bundles WHERE id NOT IN (
         SELECT source_bundle FROM datasets UNION SELECT table_bundle FROM datasets
         UNION SELECT result_bundle FROM analyses WHERE result_bundle IS NOT NULL)`,
    )
    .all()
    .filter(({ writer }) => writer === null || !isLive(writer))
    .map(({ id }) => id);
}

/** False once a bundle is empty and gone. */
function shrinkBundle(sql: Sql, id: number): boolean {
  const { changes } = sql
    .prepare(
      `DELETE FROM chunks WHERE rowid IN (
         SELECT id FROM (
           SELECT rowid AS id, sum(length(bytes)) OVER (ORDER BY rowid DESC) AS total FROM chunks WHERE bundle = ?
         ) WHERE total <= ?)`,
    )
    .run(id, CHUNKS_PER_TURN * CHUNK_BYTES);
  if (changes > 0 && sql.prepare('SELECT 1 FROM chunks WHERE bundle = ?').get(id)) return true;
  sql.prepare('DELETE FROM bundles WHERE id = ?').run(id);
  return false;
}

/** Gives back the space of abandoned bundles, in short transactions too. */
export async function sweepBundles(connection: Connection): Promise<void> {
  for (const id of connection.read(abandonedBundles)) {
    while (connection.write((sql) => shrinkBundle(sql, id))) await nextTurn();
  }
}

/** Stores bundles, and calls `link` with their ids in the transaction that completes them. Unlinked ones are left for a sweep. */
export async function saveBundles<Value>(
  connection: Connection,
  bundles: Parts[],
  link: (sql: Sql, ids: number[]) => Value,
): Promise<Value> {
  const writer = takeMark();
  const pending = bundles.flatMap((parts, index) => cut(parts).map((chunk) => ({ ...chunk, index })));
  let ids: number[] = [];
  let next = 0;

  const writeSome = (sql: Sql): void => {
    if (next === 0) {
      const create = sql.prepare('INSERT INTO bundles (writer) VALUES (?)');
      ids = bundles.map(() => Number(create.run(writer).lastInsertRowid));
    }
    const insert = sql.prepare('INSERT INTO chunks VALUES (?, ?, ?, ?, ?)');
    for (let room = CHUNKS_PER_TURN * CHUNK_BYTES; room > 0 && next < pending.length; next++) {
      const { index, part, position, bytes } = pending[next];
      insert.run(ids[index], part, position, crc32(bytes), bytes);
      room -= bytes.length;
    }
  };
  const complete = (sql: Sql): Value => {
    const value = link(sql, ids);
    sql.prepare('UPDATE bundles SET writer = NULL WHERE writer = ?').run(writer);
    return value;
  };

  try {
    for (;;) {
      const finished = connection.write((sql) => {
        writeSome(sql);
        return next < pending.length ? null : { value: complete(sql) };
      });
      if (finished) return finished.value;
      await nextTurn();
    }
  } finally {
    releaseMark(writer);
  }
}

function verified(chunk: StoredChunk | undefined): Buffer {
  if (!chunk || crc32(chunk.bytes) !== chunk.crc) throw new Damage();
  return chunk.bytes;
}

/** Room for a part, and the steps that fill it. */
function planRead(
  sql: Sql,
  bundle: number,
  part: string,
): { bytes: Uint8Array; steps: ((sql: Sql) => void)[] } {
  const lengths = sql
    .prepare<[number, string], number>(
      'SELECT length(bytes) FROM chunks WHERE bundle = ? AND part = ? ORDER BY position',
    )
    .pluck()
    .all(bundle, part);
  if (lengths.length === 0) throw new Damage();
  const bytes = new Uint8Array(lengths.reduce((total, length) => total + length, 0));
  let filled = 0;
  const steps = lengths.map((length, position) => (current: Sql) => {
    const select = current.prepare<[number, string, number], StoredChunk>(
      'SELECT crc, bytes FROM chunks WHERE bundle = ? AND part = ? AND position = ?',
    );
    bytes.set(verified(select.get(bundle, part, position)), filled);
    filled += length;
  });
  return { bytes, steps };
}

/** The result owns its whole buffer, so a typed array can be laid over it. */
export function readPart(sql: Sql, bundle: number, part: string): Uint8Array {
  const { bytes, steps } = planRead(sql, bundle, part);
  for (const step of steps) step(sql);
  return bytes;
}

/** For a part that may be too large to read in one turn of the event loop. */
export async function readLargePart(
  connection: Connection,
  bundle: number,
  part: string,
): Promise<Uint8Array> {
  const { bytes, steps } = connection.read((sql) => planRead(sql, bundle, part));
  for (const [index, step] of steps.entries()) {
    connection.read(step);
    if ((index + 1) % CHUNKS_PER_TURN === 0) await nextTurn();
  }
  return bytes;
}

export function readJsonPart(sql: Sql, bundle: number, part: string): unknown {
  return storedJson(new TextDecoder().decode(readPart(sql, bundle, part)));
}

/** SQLite checks its own structure but not the content, so a flipped bit in a draw would go unseen. */
export async function verifyChunks(connection: Connection): Promise<void> {
  let last = 0;
  const verifySome = (sql: Sql): boolean => {
    let room = CHUNKS_PER_TURN * CHUNK_BYTES;
    const select = sql.prepare<[number], StoredChunk & { id: number }>(
      'SELECT rowid AS id, crc, bytes FROM chunks WHERE rowid > ? ORDER BY rowid',
    );
    for (const chunk of select.iterate(last)) {
      room -= verified(chunk).length;
      last = chunk.id;
      if (room <= 0) return true;
    }
    return false;
  };
  while (connection.read(verifySome)) await nextTurn();
}
