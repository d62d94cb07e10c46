<script setup lang="ts">
import { computed, ref } from 'vue';
import type { FinishedFit } from '../../src-common/api.ts';
import { curveChart } from '../../src-common/charts/index.ts';
import { formulaOf } from '../../src-common/presentation/terms.ts';
import ChartView from '../blocks/ChartView.vue';
import { namedChoices } from '../components/choice.ts';
import LoadedView from '../components/LoadedView.vue';
import SelectField from '../components/SelectField.vue';
import { useLoad } from '../composables/load.ts';
import { request } from '../host.ts';
import QuestionBar from './QuestionBar.vue';

const props = defineProps<{ fit: FinishedFit }>();
const columns = computed(() => [
  ...new Set(
    formulaOf(props.fit)
      .terms.flat()
      .map(({ column }) => column),
  ),
]);
const column = ref(columns.value[0]);

const curves = useLoad(
  () => ({ id: props.fit.id, level: props.fit.result.level, column: column.value }),
  async (payload) => curveChart(await request('fit.curves', payload)),
);
</script>

<template>
  <QuestionBar question="How do the quantiles move with one predictor?">
    <SelectField v-model="column" label="Predictor" layout="beside" :choices="namedChoices(columns)" />
  </QuestionBar>
  <LoadedView v-slot="{ value }" :load="curves" waiting="Drawing the curves…"
    ><ChartView :chart="value"
  /></LoadedView>
</template>
