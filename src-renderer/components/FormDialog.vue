<script setup lang="ts">
import { NButton, NModal } from 'naive-ui';
import { onUnmounted, ref, useId, useTemplateRef, watch } from 'vue';
import { useTask } from '../composables/task.ts';
import { messageOf } from '../host.ts';
import CallOut from './CallOut.vue';

const {
  title,
  action = '',
  submit = undefined,
  failure = '',
  width = 460,
} = defineProps<{
  title: string;
  /** The main button's label. Without one the dialog only informs. */
  action?: string;
  /** The dialog closes when this ends, and shows the reason when it fails. */
  submit?: () => unknown;
  /** A reason to show from the start. */
  failure?: string;
  disabled?: boolean;
  width?: number;
}>();
const emit = defineEmits<{ close: [] }>();
const titleId = useId();
const form = useTemplateRef('form');
const error = ref(failure);

const submission = useTask(async () => {
  try {
    await submit?.();
    emit('close');
  } catch (cause) {
    error.value = messageOf(cause);
  }
});

const opener = document.activeElement;
watch(
  form,
  () => {
    const first = form.value?.querySelector<HTMLElement>(
      'input:checked, input[type=text], select, textarea, button',
    );
    first?.focus();
    if (first instanceof HTMLInputElement) first.select();
  },
  { flush: 'post' },
);
onUnmounted(() => opener instanceof HTMLElement && opener.focus());
</script>

<template>
  <NModal show :auto-focus="false" :mask-closable="false" transform-origin="center" @esc="emit('close')">
    <div
      class="card dialog"
      role="dialog"
      aria-modal="true"
      :aria-labelledby="titleId"
      :style="{ width: `${width}px` }"
    >
      <form ref="form" class="stack loose" @submit.prevent="disabled || submission.run()">
        <h2 :id="titleId">{{ title }}</h2>
        <CallOut v-if="error" tone="danger">{{ error }}</CallOut>
        <slot />
        <div class="row buttons">
          <NButton @click="emit('close')">{{ action ? 'Cancel' : 'Close' }}</NButton>
          <NButton
            v-if="action"
            type="primary"
            attr-type="submit"
            :disabled="disabled"
            :loading="submission.busy"
          >
            {{ action }}
          </NButton>
        </div>
      </form>
    </div>
  </NModal>
</template>

<style scoped>
.dialog {
  max-width: calc(100vw - 48px);
  margin: auto;
  padding: 20px;
  color: var(--text);
  box-shadow: 0 12px 40px rgb(0 0 0 / 25%);
}
h2 {
  font-size: 17px;
  overflow-wrap: anywhere;
}
.buttons {
  justify-content: flex-end;
}
</style>
