<script setup lang="ts">
import { NDataTable, type DataTableColumn } from 'naive-ui';
import { computed, h, nextTick, onMounted, ref, useTemplateRef, watch, type VNode } from 'vue';
import type { ColumnSummary, Dataset } from '../../src-common/dataset.ts';
import ClippedName from '../components/ClippedName.vue';
import ColumnIcon from '../components/ColumnIcon.vue';
import PageStepper from '../components/PageStepper.vue';
import TextField from '../components/TextField.vue';
import { CellCache, placeOfRow } from './cell-cache.ts';

/** The grid scrolls through this many rows at a time: a browser cannot lay out millions. */
const PAGE_ROWS = 10_000;
const ROW_HEIGHT = 28;
const LETTER_WIDTH = 8.5;
const CELL_PADDING = 24;
const WIDEST_COLUMN = 240;

interface Row {
  key: number;
}

const props = defineProps<{ dataset: Dataset; chosen: string }>();
const emit = defineEmits<{ choose: [name: string] }>();
const frame = useTemplateRef('frame');
const cache = new CellCache();
const page = ref(0);
const destination = ref('');

const rows = computed(() => {
  const first = page.value * PAGE_ROWS;
  return Array.from({ length: Math.min(PAGE_ROWS, props.dataset.rows - first) }, (_, index): Row => ({
    key: first + index,
  }));
});

function widthFor(letters: number): number {
  return Math.min(WIDEST_COLUMN, Math.ceil(CELL_PADDING + LETTER_WIDTH * letters));
}
const numberWidth = widthFor(Math.max(4, String(props.dataset.rowsBeforeFilters).length));

function widthOf(column: ColumnSummary): number {
  const values =
    column.type === 'categorical'
      ? column.levels.slice(0, 50)
      : [column.format === 'datetime' ? '2000-01-01 00:00:00' : '0000.00000'];
  return widthFor(Math.max('missing'.length, column.name.length + 3, ...values.map((value) => value.length)));
}

function heading(column: ColumnSummary): VNode {
  const { name, label } = column;
  return h(
    'button',
    {
      type: 'button',
      // The side panel's list reaches any column by keyboard, without thousands of tab stops.
      tabindex: -1,
      'aria-label': name,
      class: ['bare row heading', column.type, { chosen: name === props.chosen }],
      title: label ? `${name}: ${label}` : name,
      onClick: () => emit('choose', name),
    },
    [h(ColumnIcon, { column }), h(ClippedName, { name })],
  );
}

function cell(text: string | null | undefined): VNode {
  return h(
    'div',
    { class: ['clip', { absent: text === null }], title: text },
    text === null ? 'missing' : text,
  );
}

const columns: DataTableColumn<Row>[] = [
  {
    key: -1,
    title: 'Row',
    width: numberWidth,
    fixed: 'left',
    align: 'right',
    className: 'number',
    render: ({ key }) => cache.rowNumber(key),
  },
  ...props.dataset.columns.map((column, index): DataTableColumn<Row> => ({
    key: index,
    width: widthOf(column),
    align: column.type === 'numeric' ? 'right' : 'left',
    title: () => heading(column),
    render: ({ key }) => cell(cache.cell(key, index)),
  })),
];
const widthUpTo = (end?: number): number =>
  columns.slice(0, end).reduce((total, { width }) => total + Number(width), 0);

function scroller(): HTMLElement | null | undefined {
  return frame.value?.querySelector('.n-data-table-base-table-body .v-vl');
}

async function goToRow(text: string): Promise<void> {
  const wanted = Number(text.replaceAll(',', ''));
  if (!Number.isInteger(wanted) || wanted < 1) return;
  const index = await placeOfRow(wanted, props.dataset);
  page.value = Math.floor(index / PAGE_ROWS);
  await nextTick();
  scroller()?.scrollTo({ top: (index % PAGE_ROWS) * ROW_HEIGHT });
}

function showChosen(): void {
  const view = scroller();
  const place = props.dataset.columns.findIndex(({ name }) => name === props.chosen) + 1;
  const left = widthUpTo(place) - numberWidth;
  if (view && (left < view.scrollLeft || widthUpTo(place + 1) > view.scrollLeft + view.clientWidth))
    view.scrollTo({ left });
}

watch(page, () => scroller()?.scrollTo({ top: 0 }));
watch(() => props.chosen, showChosen);

// The library's scrolling element takes no attributes, and the keyboard needs to reach it.
onMounted(() => {
  const attributes = { tabindex: '0', role: 'group', 'aria-label': 'Rows of the data' };
  for (const [name, value] of Object.entries(attributes)) scroller()?.setAttribute(name, value);
  requestAnimationFrame(showChosen);
});
</script>

<template>
  <div ref="frame" class="stack tight frame">
    <NDataTable
      class="grid"
      size="small"
      :columns="columns"
      :data="rows"
      :scroll-x="widthUpTo()"
      :single-line="false"
      :min-row-height="ROW_HEIGHT"
      :height-for-row="() => ROW_HEIGHT"
      :header-height="34"
      :scrollbar-props="{ trigger: 'none' }"
      flex-height
      virtual-scroll
      virtual-scroll-x
      virtual-scroll-header
    />
    <div v-if="dataset.rows > PAGE_ROWS" class="row paging">
      <TextField v-model="destination" label="Go to row" layout="beside" @commit="goToRow" />
      <PageStepper v-model="page" :total="dataset.rows" :size="PAGE_ROWS" noun="rows" />
    </div>
  </div>
</template>

<style scoped>
.frame,
.grid {
  flex: 1;
  min-height: 0;
}
.grid {
  font-variant-numeric: tabular-nums;
}
.grid :deep(.v-vl) {
  outline-offset: -2px;
}
.grid :deep(.n-data-table-td) {
  line-height: 27px;
}
.grid :deep(.number),
.grid :deep(.absent) {
  color: var(--muted);
}
.grid :deep(.absent) {
  font-style: italic;
}
.grid :deep(.heading) {
  gap: 5px;
  width: 100%;
  height: 33px;
  font-weight: 600;
}
.grid :deep(.heading.numeric) {
  justify-content: flex-end;
}
.grid :deep(.heading:hover),
.grid :deep(.heading.chosen) {
  color: var(--accent);
}
.paging {
  justify-content: space-between;
}
.paging > :first-child {
  width: 170px;
}
</style>
