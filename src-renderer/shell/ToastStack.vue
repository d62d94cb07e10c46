<script setup lang="ts">
import { X } from '@lucide/vue';
import CallOut from '../components/CallOut.vue';
import IconButton from '../components/IconButton.vue';
import { useToasts } from '../stores/toasts.ts';

const toasts = useToasts();
</script>

<template>
  <div class="stack tight toasts" role="status" aria-label="Messages">
    <CallOut
      v-for="toast in toasts.shown"
      :key="toast.message"
      :tone="toast.failed ? 'danger' : 'success'"
      class="toast"
    >
      {{ toast.message }}
      <template #action>
        <IconButton
          v-if="toast.failed"
          :icon="X"
          label="Dismiss"
          class="dismiss"
          @click="toasts.dismiss(toast)"
        />
      </template>
    </CallOut>
  </div>
</template>

<style scoped>
.toasts {
  position: fixed;
  bottom: 68px;
  left: 50%;
  z-index: 5000;
  width: max-content;
  max-width: 560px;
  translate: -50%;
}
.toast {
  box-shadow:
    0 0 0 1px var(--outline),
    0 6px 20px rgb(0 0 0 / 18%);
}
.dismiss {
  margin: -3px -6px -4px 0;
}
</style>
