<script setup lang="ts">
import { Eraser } from '@lucide/vue';
import CallOut from '../components/CallOut.vue';
import NoticeList from '../components/NoticeList.vue';
import ScreenFrame from '../components/ScreenFrame.vue';
import ToolButton from '../components/ToolButton.vue';
import { useLoad } from '../composables/load.ts';
import { request, withoutFlags } from '../host.ts';
import { useProject } from '../stores/project.ts';
import { useSetup } from '../stores/setup.ts';
import FormulaCard from './FormulaCard.vue';
import QuantilesCard from './QuantilesCard.vue';
import RunBar from './RunBar.vue';
import SettingsCard from './SettingsCard.vue';
import RolesCard from './variables/RolesCard.vue';
import VariableList from './variables/VariableList.vue';

const TYPING_PAUSE_MILLISECONDS = 300;

defineProps<{ title: string; subtitle: string }>();
const project = useProject();
const setup = useSetup();

const check = useLoad(
  () => ({ spec: setup.review.spec, data: project.dataset?.id }),
  async ({ spec }) => {
    const checked = spec && (await request('analysis.check', { spec }));
    return checked?.error ? { error: withoutFlags(checked.error) } : checked;
  },
  TYPING_PAUSE_MILLISECONDS,
);
</script>

<template>
  <ScreenFrame :title="title" :subtitle="subtitle" fill>
    <template #actions>
      <ToolButton :icon="Eraser" size="small" @click="setup.clear()">Clear form</ToolButton>
    </template>
    <div class="setup">
      <VariableList class="source" />
      <div class="form">
        <div class="columns">
          <div class="stack">
            <RolesCard>
              <CallOut v-if="check.value?.error" tone="danger">{{ check.value.error }}</CallOut>
              <NoticeList v-else-if="check.value?.error === null" :notices="check.value.notices" :limit="2" />
            </RolesCard>
            <QuantilesCard />
          </div>
          <div class="stack method"><slot /></div>
          <div class="stack">
            <SettingsCard />
            <FormulaCard />
          </div>
        </div>
      </div>
    </div>
    <template #footer><RunBar :check="check" /></template>
  </ScreenFrame>
</template>

<style scoped>
.setup {
  display: grid;
  grid-template: 100% / clamp(200px, 18%, 280px) minmax(0, 1fr);
  height: 100%;
}
.source {
  border-right: 1px solid var(--line);
  background: var(--surface);
}
.form {
  position: relative;
  padding: 16px;
  overflow: auto;
  container-type: inline-size;
}
.columns {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  align-items: start;
  gap: 12px;
  max-width: 1400px;
}
@container (min-width: 900px) {
  .columns {
    grid-template: auto 1fr / repeat(2, minmax(0, 1fr));
  }
  .method {
    grid-area: 1 / 2 / span 2;
  }
}
</style>
