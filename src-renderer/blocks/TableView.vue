<script setup lang="ts">
import { Copy } from '@lucide/vue';
import type { TableBlock } from '../../src-common/presentation/blocks.ts';
import HelpTip from '../components/HelpTip.vue';
import PagingBar from '../components/PagingBar.vue';
import ToolButton from '../components/ToolButton.vue';
import { usePaging } from '../composables/paging.ts';
import { useToasts } from '../stores/toasts.ts';
import BlockCard from './BlockCard.vue';
import { tableHtml, tableText } from './table-copy.ts';

const PAGE_SIZE = 60;

const props = defineProps<{ table: TableBlock }>();
const toasts = useToasts();
const paging = usePaging(
  () => props.table.rows,
  (row) =>
    row.flatMap(({ text }, index) => (props.table.columns[index].align === 'left' ? [text] : [])).join(' '),
  PAGE_SIZE,
);

/** Whether a row starts a run with one value in its first column, such as one quantile. */
function startsRun(index: number): boolean {
  const first = (row: number): string | undefined => paging.shown[row]?.[0].text;
  return (
    index > 0 &&
    first(index) !== first(index - 1) &&
    (first(index) === first(index + 1) || first(index - 1) === first(index - 2))
  );
}

async function copy(): Promise<void> {
  const table = { ...props.table, rows: paging.matches };
  await navigator.clipboard.write([
    new ClipboardItem({
      'text/html': new Blob([tableHtml(table)], { type: 'text/html' }),
      'text/plain': new Blob([tableText(table)], { type: 'text/plain' }),
    }),
  ]);
  toasts.confirm('Table copied. Paste it into Word or Excel.');
}
</script>

<template>
  <BlockCard :title="table.title" :caption="table.caption">
    <template #tools>
      <slot name="controls" />
      <ToolButton :icon="Copy" quaternary size="small" :aria-label="`Copy ${table.title}`" @click="copy"
        >Copy</ToolButton
      >
    </template>
    <PagingBar :model-value="paging" noun="rows" />
    <div class="scroller" tabindex="0" role="group" :aria-label="`${table.title}, scrollable`">
      <table :aria-label="table.title">
        <thead>
          <tr>
            <th
              v-for="({ label, align, help }, index) in table.columns"
              :key="index"
              scope="col"
              :class="align"
            >
              {{ label }}
              <HelpTip v-if="help" :topic="label" :text="help" />
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(row, rowIndex) in paging.shown" :key="rowIndex" :class="{ first: startsRun(rowIndex) }">
            <td
              v-for="(cell, index) in row"
              :key="index"
              :class="[table.columns[index].align, { strong: cell.strong }]"
            >
              {{ cell.text }}
            </td>
          </tr>
        </tbody>
      </table>
    </div>
  </BlockCard>
</template>

<style scoped>
.scroller {
  overflow-x: auto;
}
table {
  width: 100%;
  border-collapse: collapse;
  font-size: 13px;
}
th,
td {
  padding: 4px 10px;
}
th {
  border-bottom: 1px solid var(--outline);
  font-size: 12.5px;
  font-weight: 600;
  vertical-align: bottom;
}
tbody tr:nth-child(even) {
  background: color-mix(in srgb, var(--sunken) 50%, transparent);
}
.first {
  border-top: 1px solid var(--outline);
}
.left {
  text-align: left;
}
td.left {
  max-width: 360px;
  overflow-wrap: break-word;
}
.right {
  text-align: right;
  white-space: nowrap;
}
td.right {
  font-variant-numeric: tabular-nums;
}
.right + .left {
  padding-left: 28px;
}
.strong {
  font-weight: 700;
}
</style>
