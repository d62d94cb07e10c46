<script setup lang="ts">
import { NDropdown, type DropdownOption } from 'naive-ui';
import { computed, h, ref, type Component } from 'vue';

export interface Action {
  label: string;
  icon?: Component;
  disabled?: boolean;
  run(): unknown;
}

const props = defineProps<{ actions: Action[] }>();
const open = ref(false);

const options = computed<DropdownOption[]>(() =>
  props.actions.map(({ label, icon, disabled }, key) => ({
    key,
    label,
    disabled,
    icon: icon && (() => h(icon, { size: 15 })),
  })),
);

// Focus stays on the button while the arrow keys move through the menu, so Enter must not press it again.
function guardEnter(event: KeyboardEvent): void {
  if (open.value && event.key === 'Enter') event.preventDefault();
  if (event.key === 'Tab') open.value = false;
}
</script>

<template>
  <NDropdown
    v-model:show="open"
    trigger="click"
    placement="bottom-start"
    :options="options"
    :menu-props="() => ({ role: 'menu' })"
    :node-props="({ disabled }) => ({ role: 'menuitem', 'aria-disabled': disabled ? 'true' : 'false' })"
    @select="(key: number) => actions[key].run()"
  >
    <slot :trigger="{ 'aria-haspopup': 'menu' as const, 'aria-expanded': open, onKeydown: guardEnter }" />
  </NDropdown>
</template>
