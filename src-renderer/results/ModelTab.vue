<script setup lang="ts">
import type { FinishedFit } from '../../src-common/api.ts';
import { modelCharts } from '../../src-common/charts/index.ts';
import { fitStatisticsTable, modelTables } from '../../src-common/presentation/index.ts';
import BlockList from '../blocks/BlockList.vue';
import AnalysisDetails from './AnalysisDetails.vue';

defineProps<{ fit: FinishedFit }>();
</script>

<template>
  <BlockList :blocks="[...modelCharts(fit), ...modelTables(fit), fitStatisticsTable(fit)]" />
  <AnalysisDetails :analysis="fit" />
</template>
