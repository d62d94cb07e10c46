<script setup lang="ts">
import { NButton, NSpin } from 'naive-ui';
import CallOut from '../components/CallOut.vue';
import { useOpening } from '../stores/opening.ts';
import { useProject } from '../stores/project.ts';

const project = useProject();
const opening = useOpening();
</script>

<template>
  <CallOut v-if="!project.connected" tone="danger" class="banner">
    The connection to Tauscope is lost; your work is saved. If it was stopped, start it again and open the
    address that it prints.
  </CallOut>
  <CallOut v-else-if="project.state?.readOnly" tone="warning" class="banner">
    This project is read-only. You can look at it, and save a copy to work on.
    <template #action><NButton size="small" @click="opening.saveAs()">Save a copy</NButton></template>
  </CallOut>
  <div v-if="opening.pending" class="veil" role="status" aria-busy="true">
    <div class="card row"><NSpin :size="16" aria-hidden="true" />Opening {{ opening.pending }}…</div>
  </div>
</template>

<style scoped>
.callout.banner {
  border-radius: 0;
}
.veil {
  position: fixed;
  inset: 0;
  z-index: 10;
  display: grid;
  place-items: center;
  background: color-mix(in srgb, var(--canvas) 70%, transparent);
  animation: appear 0.2s 0.25s both;
}
@keyframes appear {
  from {
    opacity: 0;
  }
}
</style>
