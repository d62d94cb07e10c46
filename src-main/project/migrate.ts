import Database from 'better-sqlite3';
import type { Connection, Sql } from './connection.ts';
import { Draft } from './drafts.ts';
import { Damage } from './faults.ts';
import { APPLICATION_ID } from './schema.ts';

function formatOf(sql: Sql): number {
  return Number(sql.pragma('user_version', { simple: true }));
}

function runSteps(sql: Sql, migrations: readonly string[]): void {
  for (const step of migrations.slice(formatOf(sql))) sql.exec(step);
  sql.pragma(`user_version = ${migrations.length}`);
}

function schemaOf(sql: Sql): string {
  // ANALYZE, run by some database browsers, adds harmless tables of statistics.
  const query = `SELECT type, name, sql FROM sqlite_schema WHERE name NOT GLOB 'sqlite_stat[14]' ORDER BY name`;
  return JSON.stringify(sql.prepare(query).all());
}

export function initialise(connection: Connection, migrations: readonly string[]): void {
  connection.configure('page_size = 8192');
  // Gives the space of whatever is deleted back at once.
  connection.configure('auto_vacuum = FULL');
  connection.write((sql) => {
    sql.pragma(`application_id = ${APPLICATION_ID}`);
    runSteps(sql, migrations);
  });
}

/** The project's format, once its schema has proved to be exactly that format's: no added view or trigger. */
export function checkedFormat(connection: Connection, migrations: readonly string[]): number {
  return connection.read((sql) => {
    const format = formatOf(sql);
    if (format < 1 || format > migrations.length) throw new Damage();
    const model = new Database(':memory:');
    try {
      runSteps(model, migrations.slice(0, format));
      if (schemaOf(model) !== schemaOf(sql)) throw new Damage();
    } finally {
      model.close();
    }
    return format;
  });
}

/** Never replaces an earlier backup. */
export async function backUp(connection: Connection, path: string, format: number): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    const target = `${path}.format-${format}${attempt > 1 ? `-${attempt}` : ''}.backup`;
    const draft = new Draft(target);
    try {
      await connection.copyTo(draft.path, target);
      if (draft.createTarget()) return;
    } finally {
      draft.discard();
    }
  }
}

export function migrate(connection: Connection, migrations: readonly string[]): void {
  connection.write((sql) => runSteps(sql, migrations));
}
