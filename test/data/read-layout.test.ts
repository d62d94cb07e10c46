import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { read } from './read-support.ts';

const CELLS = { town: ['Ely', 'Rye', 'Ely'], age: [31, 42, 53], pay: [1.5, 2.25, -3] };
const BODY = 'Ely,31,1.5\nRye,42,2.25\nEly,53,-3\n';
const CSV = `town,age,pay\n${BODY}`;

describe('forms of one table', () => {
  test.for([
    ['commas', CSV, ','],
    ['semicolons', CSV.replaceAll(',', ';'), ';'],
    ['semicolons and decimal commas', CSV.replaceAll(',', ';').replaceAll('.', ','), ';'],
    ['pasted from a spreadsheet', CSV.replaceAll(',', '\t').replaceAll('\n', '\r\n').trim(), '\t'],
    ['bars', CSV.replaceAll(',', '|'), '|'],
    ['single spaces', CSV.replaceAll(',', ' '), ' '],
    ['aligned with spaces', CSV.replaceAll(',', '    ').replace(/^(?=.)/gm, '  '), ' '],
    ['spaces and decimal commas', CSV.replaceAll(',', ' ').replaceAll('.', ','), ' '],
    ['a sep= line', `sep=:\n${CSV.replaceAll(',', ':')}`, ':'],
    ['old Mac line ends', CSV.replaceAll('\n', '\r'), ','],
    ['mixed line ends', CSV.replace('\n', '\r\n').replace('5\n', '5\r'), ','],
    ['quotes after padding', CSV.replace(/[^,\n]+/g, ' "$&"'), ','],
    ['a delimiter after each row', CSV.replaceAll('\n', ',\n'), ','],
    ['a delimiter after each row of data', `town,age,pay\n${BODY.replaceAll('\n', ',\n')}`, ','],
    ['padding to the edge of a sheet', CSV.replaceAll('\n', `${','.repeat(16_381)}\n`), ','],
    ['empty rows', `\n${CSV.replace('\nRye', '\n\n,,\n   \nRye')},,\n\n\x1a`, ','],
  ])('%s', async ([, text, delimiter]) => {
    const result = await read(text);
    expect(result.cells).toEqual(CELLS);
    expect(result.reading.delimiter).toBe(delimiter);
    expect(result.codes).toEqual([]);
  });

  test.for([
    ['a title', `Pay in 2024\n\n${CSV}`, 'title-rows'],
    ['a padded title', `Pay in 2024,,\n,,\n${CSV}`, 'title-rows'],
    ['a title with commas', `Pay, by town, by age\n\n${CSV}`, 'title-rows'],
    ['a title that splits like the table, right above it', `Pay, by town, 2024\n${CSV}`, 'title-rows'],
    ['a comment that splits like the table', `# by town,age,year\n${CSV}`, 'title-rows'],
    ['a rule', `town | age | pay\n-----+-----+----\n${BODY.replaceAll(',', ' | ')}`, 'subheader-rows'],
    ['a title with an open quote', `"Pay in 2024\n${CSV}`, 'title-rows'],
    ['comments', `# Exported: 2024-01-01\n# Source: a survey\n${CSV}`, 'title-rows'],
    ['details with numbers', `Year,2024\nWave,3\n\n${CSV}`, 'title-rows'],
    ['group names', `Place,Person,\n${CSV}`, 'title-rows'],
    ['units', `town,age,pay\n,years,GBP\n${BODY}`, 'subheader-rows'],
    ['notes', `${CSV}\nRounded to pence\nSee the appendix`, 'note-rows'],
    ['a padded note', `${CSV}Source: a survey,,`, 'note-rows'],
    ['a note with commas', `${CSV}Source: ONS, 2020, table 3, page 4`, 'note-rows'],
    ['a sentence with a year', `${CSV}Data from Smith et al., 2019`, 'note-rows'],
    ['a sentence with many commas', `${CSV}\nCollected in May, 2019, by us, in Kent`, 'note-rows'],
    ['numbered footnotes', `${CSV}\n1,Provisional,\n2,Revised in May,`, 'note-rows'],
    ['details of an export', `${CSV}\nExported,2024-05-01\nRows,3`, 'note-rows'],
    ['statistics', `${CSV}Mittelwert,42,0.25\nSD,11,2.8\nMax,53,2.25`, 'total-row'],
    ['a total', `${CSV}Total,126,0.75\n`, 'total-row'],
    [
      "write.csv's row numbers",
      '"","town","age","pay"\n"1","Ely",31,1.5\n"2","Rye",42,2.25\n"5","Ely",53,-3\n',
      'row-numbers',
    ],
    [
      "write.table's row numbers",
      '"town" "age" "pay"\n"1" "Ely" 31 1.5\n"2" "Rye" 42 2.25\n"3" "Ely" 53 -3\n',
      'row-numbers',
    ],
  ])('%s: left out, with a notice', async ([, text, code]) => {
    const result = await read(text);
    expect(result.cells).toEqual(CELLS);
    expect(result.codes).toContain(code);
  });

  test('the reading that is reported gives the same table when it is given', async () => {
    const text = `sep=;\nPay\n\n${CSV.replaceAll(',', ';').replaceAll('.', ',')}`;
    const { reading } = await read(text);
    expect(reading).toEqual({ delimiter: ';', encoding: 'utf-8', decimal: ',', skip: 3, header: true });
    expect((await read(text, reading)).cells).toEqual(CELLS);
  });
});

describe('headers', () => {
  test('a table without one keeps its first row', async () => {
    const result = await read(BODY);
    expect(result.cells).toEqual({ column1: CELLS.town, column2: CELLS.age, column3: CELLS.pay });
    expect(result.messages).toMatch(/no header.*--header/);
    expect((await read(BODY, { header: true })).rows).toBe(2);
    expect((await read('a,b\nc,d\n', { header: false })).cells.column1).toEqual(['a', 'c']);
  });

  test("a survey tool's question texts are not data, however few the answers", async () => {
    const result = await read('Q1,Q2,Q3,Q4\nHow old?,How tall?,Why?,Why not?\n31,,,\n,180,,\n42,170,,\n');
    expect(result.cells).toMatchObject({ Q1: [31, null, 42], Q2: [null, 180, 170] });
    expect(result.codes).toContain('subheader-rows');
  });

  test('a number above the header does not turn commas into decimals', async () => {
    expect((await read('2024\ny,x\n1,2\n3,4\n')).cells).toEqual({ y: [1, 3], x: [2, 4] });
  });

  test('between spaces, names are never put over the wrong columns', async () => {
    expect((await read('# y x\n1 2\n3 4\n')).cells).toEqual({ y: [1, 3], x: [2, 4] });
    await expect(read('body weight  age\n70  31\n82  45\n')).rejects.toThrow(/3 words.*2 cells.*quotes/);
  });

  test('years can be names', async () => {
    const result = await read('Sales\ntown,2019,2020\nEly,5,6\nRye,7,8\n');
    expect(result.cells).toEqual({ town: ['Ely', 'Rye'], 2019: [5, 7], 2020: [6, 8] });
    expect(result.codes).toContain('doubtful-header');
  });

  test('blank and repeated names become distinct, and take no written name', async () => {
    const result = await read('a,,a,a_2,__proto__\n1,2,3,4,5\n');
    expect(result.columns.map(({ name }) => name)).toEqual(['a', 'column2', 'a_3', 'a_2', '__proto__']);
    expect(result.codes).toEqual(['duplicate-name', 'blank-name']);
  });

  test('row names that are words stay, as do row numbers that are given a type', async () => {
    expect((await read(',x\nFiat,1\nSaab,2\n')).cells).toEqual({ column1: ['Fiat', 'Saab'], x: [1, 2] });
    const kept = await read(',x\n1,5\n2,6\n', { columns: [{ name: 'column1', type: 'numeric' }] });
    expect(kept.cells).toEqual({ column1: [1, 2], x: [5, 6] });
  });
});

describe('rows', () => {
  test('first and last rows that lack their numbers are data', async () => {
    const result = await read('name,x\nAl,\nBo,1\nCy,2\nDi Smith,\n');
    expect(result.cells).toEqual({ name: ['Al', 'Bo', 'Cy', 'Di Smith'], x: [null, 1, 2, null] });
  });

  test('a first row of question marks is data, as is a last row called Max', async () => {
    const result = await read('name,x,y\nAl,?,-\nBo,1,2\nMax,3,4\n');
    expect(result.cells).toEqual({ name: ['Al', 'Bo', 'Max'], x: [null, 1, 3], y: [null, 2, 4] });
  });

  test('numbers that are made categorical, and codes with letters, are not taken for notes', async () => {
    const columns = ['id', 'zip'].map((name) => ({ name, type: 'categorical' as const }));
    expect((await read('id,zip,x\n1,10,5\n2,11,6\n3,12,7\n', { columns })).rows).toBe(3);
    expect((await read('id,seat,x\n1,A1,5\nB2,2,6\n3,3,7\n4,4,8\nB5,A5,9\n')).rows).toBe(5);
  });

  test('rows below an empty line are data if they have the shape of the table', async () => {
    expect((await read(`${CSV}\nRye,?,2\nEly,20,\n`)).rows).toBe(5);
    expect((await read(`${CSV}\nRye,oops,2\nEly,20,1\nEly,21,1\n`)).rows).toBe(6);
  });

  test('a number that repeats the only one above it is no sum', async () => {
    const result = await read('a,g\n0,u\n0,v\n1,u\n0,v\n0,u\n1,total hip\n');
    expect([result.rows, result.codes]).toEqual([6, []]);
  });

  test('a row of sums that says so is left out, wherever its label is', async () => {
    const result = await read('a,b\n1,u\n2,u\n3,v\n4,v\n5,v\n15,Total (all sites)\n');
    expect([result.rows, result.codes]).toEqual([5, ['total-row']]);
  });

  test('quoted cells hold delimiters, quotes and line breaks, and lines are still counted', async () => {
    const result = await read('a,x\n"one, ""two""\r\nthree",1\nb,2\nc,oops\nd,4');
    expect(result.cells.a).toEqual(['one, "two"\nthree', 'b', 'c', 'd']);
    expect(result.messages).toContain('"oops" in row 3 (line 5)');
  });

  test('a quoted cell may be longer than a block of text', async () => {
    const essay = 'many words\n'.repeat(5000).trim();
    expect((await read(`a,x\nb,1\n"${essay}",2\nc,3\n`)).cells).toEqual({
      a: ['b', essay, 'c'],
      x: [1, 2, 3],
    });
  });

  test('a short row is completed with missing values and named', async () => {
    const result = await read(`${CSV}Rye,64`);
    expect(result.cells.pay).toEqual([...CELLS.pay, null]);
    expect(result.notices).toMatchObject([{ code: 'short-rows', severity: 'warning', rows: [4] }]);
  });

  test('a long row, whose values have shifted, is refused', async () => {
    await expect(read(`${CSV}Rye,64,1,5\n${BODY}`)).rejects.toThrow(/Line 5 has 4 cells.*3 columns/);
  });

  test('a faulty quote is refused instead of swallowing rows', async () => {
    await expect(read(`${CSV}"Rye,64,1\n${BODY}`)).rejects.toThrow(/Line 5 .*never closed/);
    await expect(read(`${CSV}"Rye,64,1\n"Ely",1,2\n`)).rejects.toThrow(/Line 5 .*does not close/);
  });

  test('an unlabelled total is kept but named', async () => {
    const result = await read('a,b\n1,2\n2,2\n3,2\n4,2\n5,2\n15,10\n');
    expect([result.rows, result.codes]).toEqual([6, ['possible-total-row']]);
  });

  test.for([
    ['x\n1,5\n2,25\n', [1.5, 2.25]],
    ['x\n1 000\n2 500\n', [1000, 2500]],
    ['x\nNew York\nSan Jose\n', ['New York', 'San Jose']],
  ] as const)('one column is not split: %j', async ([text, x]) => {
    expect((await read(text)).cells).toEqual({ x });
  });

  test('lines that are quoted whole are not quietly one column', async () => {
    expect((await read('"a,b"\n"x,1"\n"y,2"\n')).codes).toEqual(['one-column']);
  });
});

describe('encodings', () => {
  const table = (name: string) => `name,x\nAl,1\n${name},2\n`;

  test.for(['utf-8', 'utf-16le', 'utf-16be'])('%s, with or without a mark', async (encoding) => {
    for (const addBOM of [true, false]) {
      const result = await read(iconv.encode(table('Zoë 東京 😀'), encoding, { addBOM }));
      expect(result.cells.name).toEqual(['Al', 'Zoë 東京 😀']);
      expect([result.reading.encoding, result.codes]).toEqual([encoding, []]);
    }
  });

  test.for([
    ['windows-1252', 'Größe café £5 O’Neil'],
    ['windows-1252', '°C'],
    ['windows-1252', 'âge_moyen'],
    ['windows-1252', 'ÜbungNr'],
    ['windows-1252', 'µL coûtHT'],
    ['windows-1250', 'Łódź Wrocław'],
    ['windows-1251', 'Нижний Новгород'],
    ['windows-1253', 'Αθήνα ηλικία'],
    ['shift_jis', '東京の表'],
    ['shift_jis', '年齢 身長 東京'],
    ['macintosh', 'Größe München'],
    ['cp850', 'Größe München'],
    ['euc-kr', '서울 남자'],
    ['gbk', '北京中学'],
  ])('%s is guessed, and the guess is shown', async ([encoding, name]) => {
    const result = await read(iconv.encode(table(name), encoding));
    expect(result.cells.name).toEqual(['Al', name]);
    expect(result.messages).toMatch(
      new RegExp(`${encoding}: line 3 has "${name.split(' ')[0]}".*--encoding`),
    );
  });

  test('a given encoding is used without comment, and an unknown one is refused', async () => {
    const bytes = iconv.encode(table('ירושלים'), 'windows-1255');
    expect(await read(bytes, { encoding: 'windows-1255' })).toMatchObject({
      cells: { name: ['Al', 'ירושלים'] },
      codes: [],
    });
    await expect(read(bytes, { encoding: 'morse' })).rejects.toThrow('no encoding called "morse"');
  });

  test('one stray byte does not garble the rest of a UTF-8 file', async () => {
    const result = await read(
      Buffer.concat([Buffer.from(table('Zoë Köln')), Buffer.from('Ren\xe9,3\n', 'latin1')]),
    );
    expect(result.cells.name).toEqual(['Al', 'Zoë Köln', 'René']);
    expect(result.messages).toContain('not valid UTF-8: line 4');
  });
});
