<script setup lang="ts">
import HelpTip from './HelpTip.vue';

defineProps<{ label: string; help?: string; disabled?: boolean }>();
const checked = defineModel<boolean>({ required: true });
</script>

<template>
  <div class="row check">
    <label class="row" :class="{ hint: disabled }">
      <input v-model="checked" type="checkbox" :disabled="disabled" />
      <span class="clip" :title="label">{{ label }}</span>
    </label>
    <HelpTip v-if="help" :topic="label" :text="help" />
    <slot />
  </div>
</template>

<style scoped>
.check {
  gap: 6px;
  min-height: 24px;
}
label {
  font-size: inherit;
  cursor: pointer;
}
input {
  flex: none;
  width: 15px;
  height: 15px;
  margin: 0;
}
</style>
