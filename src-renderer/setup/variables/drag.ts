const COLUMNS_TYPE = 'application/x-tauscope-columns';

export function startColumnDrag(event: DragEvent, columns: string[]): void {
  event.dataTransfer?.setData(COLUMNS_TYPE, JSON.stringify(columns));
}

export function carriesColumns(event: DragEvent): boolean {
  return event.dataTransfer?.types.includes(COLUMNS_TYPE) ?? false;
}

export function draggedColumns(event: DragEvent): string[] {
  return JSON.parse(event.dataTransfer?.getData(COLUMNS_TYPE) || '[]') as string[];
}
