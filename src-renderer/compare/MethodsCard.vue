<script setup lang="ts">
import {
  findModel,
  findPrior,
  methodName,
  MODELS,
  resolveMethod,
  type Method,
} from '../../src-common/catalogue/index.ts';
import FoldSection from '../components/FoldSection.vue';
import HelpTip from '../components/HelpTip.vue';
import ToggleChip from '../components/ToggleChip.vue';
import GroupEditor from '../setup/GroupEditor.vue';
import MethodOptions from '../setup/MethodOptions.vue';
import { usesGroups } from '../setup/review.ts';
import { useSetup } from '../stores/setup.ts';

const setup = useSetup();

function position(model: string, prior: string): number {
  return setup.draft.methods.findIndex((method) => method.model === model && method.prior === prior);
}

function toggle(model: string, prior: string): void {
  const { methods } = setup.draft;
  const index = position(model, prior);
  setup.draft.methods = index < 0 ? [...methods, resolveMethod(model, prior)] : methods.toSpliced(index, 1);
}

function shortTitle(method: Method): string {
  return `${findModel(method.model).title.replace(' quantile regression', '')}, ${findPrior(method).title.toLowerCase()}`;
}
</script>

<template>
  <section class="card stack" aria-label="Methods">
    <h2>Methods</h2>
    <div v-for="model in MODELS" :key="model.name" class="stack tight" role="group" :aria-label="model.title">
      <div class="row model">
        <span class="label">{{ model.title }}</span>
        <HelpTip :topic="model.title" :text="`${model.question} ${model.help}`" />
      </div>
      <div class="chips">
        <ToggleChip
          v-for="prior in model.priors"
          :key="prior.name"
          :label="prior.title"
          :title="prior.question"
          :model-value="position(model.name, prior.name) >= 0"
          @update:model-value="toggle(model.name, prior.name)"
        />
      </div>
    </div>
    <p v-if="setup.review.mistakes.has('methods')" class="mistake" role="alert">
      {{ setup.review.mistakes.get('methods') }}
    </p>
    <GroupEditor v-if="usesGroups(setup.draft.methods)" />
    <FoldSection v-if="setup.draft.methods.length > 0" title="Settings of each method">
      <div class="stack settings">
        <MethodOptions
          v-for="(method, index) in setup.draft.methods"
          :key="methodName(method)"
          :model-value="method"
          :title="shortTitle(method)"
          @update:model-value="setup.draft.methods = setup.draft.methods.with(index, $event)"
        />
      </div>
    </FoldSection>
  </section>
</template>

<style scoped>
.model {
  gap: 6px;
}
.settings {
  padding-left: 18px;
}
</style>
