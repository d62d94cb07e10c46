<script setup lang="ts">
import { computed } from 'vue';
import { equivalentCommand } from '../../src-common/command.ts';
import { dataBlocks, methodsText } from '../../src-common/presentation/index.ts';
import type { Finished } from '../../src-common/presentation/terms.ts';
import BlockList from '../blocks/BlockList.vue';
import TextView from '../blocks/TextView.vue';
import CopyLine from '../components/CopyLine.vue';
import { useReportOptions } from '../stores/report-options.ts';

const props = defineProps<{ analysis: Finished }>();
const report = useReportOptions();
const blocks = computed(() => [
  ...dataBlocks(props.analysis),
  ...methodsText(props.analysis, report.options.display),
]);
</script>

<template>
  <section class="card stack" aria-label="Methods">
    <h2>Methods</h2>
    <TextView
      v-for="(block, index) in blocks.filter((part) => part.kind === 'text')"
      :key="index"
      :block="block"
    />
    <CopyLine label="Formula" :text="analysis.spec.formula" />
    <CopyLine label="Command" :text="equivalentCommand(analysis.spec, analysis.dataset)" />
  </section>
  <BlockList :blocks="blocks.filter((part) => part.kind !== 'text')" />
</template>
