<script setup lang="ts">
defineProps<{ label: string }>();
const pressed = defineModel<boolean>({ required: true });
</script>

<template>
  <button type="button" class="bare chip clip" :aria-pressed="pressed" @click="pressed = !pressed">
    {{ label }}
  </button>
</template>

<style scoped>
.chip {
  max-width: 100%;
  padding: 3px 10px;
  border: 1px solid var(--outline);
  border-radius: 14px;
  font-size: 12.5px;
}
.chip:hover {
  border-color: var(--accent);
}
.chip[aria-pressed='true'] {
  border-color: var(--accent);
  background: var(--accent);
  color: var(--on-accent);
}
</style>
