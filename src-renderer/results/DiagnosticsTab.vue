<script setup lang="ts">
import { Download } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { FinishedFit } from '../../src-common/api.ts';
import { autocorrelationChart, densityChart, rankChart, traceChart } from '../../src-common/charts/index.ts';
import { slowestCoefficients } from '../../src-common/presentation/convergence.ts';
import { convergenceVerdict, diagnosticsTable, samplingTable } from '../../src-common/presentation/index.ts';
import BlockList from '../blocks/BlockList.vue';
import { namedChoices } from '../components/choice.ts';
import LoadedView from '../components/LoadedView.vue';
import SelectField from '../components/SelectField.vue';
import ToolButton from '../components/ToolButton.vue';
import { useLoad } from '../composables/load.ts';
import { useTask } from '../composables/task.ts';
import { saveFile } from '../files.ts';
import { request } from '../host.ts';
import QuantileSelect from './QuantileSelect.vue';
import QuestionBar from './QuestionBar.vue';

const props = defineProps<{ fit: FinishedFit }>();
const { id } = props.fit;

// The chains that most need a look are shown first.
const [slowest] = slowestCoefficients(props.fit);
const tau = ref(slowest.tau);
const parameter = ref(slowest.term);

const parameters = useLoad(
  () => ({ id }),
  (payload) => request('fit.parameters', payload),
);
const plots = useLoad(
  () => ({ id, tau: tau.value, parameter: parameter.value }),
  async (payload) => {
    const trace = await request('fit.trace', payload);
    return [traceChart, densityChart, rankChart, autocorrelationChart].map((chart) => chart(trace));
  },
);
const tables = computed(() => [samplingTable(props.fit), diagnosticsTable(props.fit, tau.value)]);
const exporting = useTask(async () => saveFile(await request('fit.exportDraws', { id })));
</script>

<template>
  <BlockList :blocks="[convergenceVerdict(fit)]" />
  <QuestionBar question="Chains">
    <SelectField
      v-model="parameter"
      label="Parameter"
      layout="beside"
      :choices="namedChoices(parameters.value ?? [parameter])"
    />
    <QuantileSelect v-model="tau" label="Quantile" :taus="fit.result.taus" />
    <ToolButton :icon="Download" :loading="exporting.busy" @click="exporting.run()">Export draws</ToolButton>
  </QuestionBar>
  <LoadedView v-slot="{ value }" :load="plots" waiting="Reading the chains…"
    ><BlockList :blocks="value" paired
  /></LoadedView>
  <BlockList :blocks="tables" />
</template>
