<script setup lang="ts">
import { CONTACTS } from '../names.ts'
import ChoiceField from './ChoiceField.vue'
import { useForm } from './form.ts'
import ValueField from './ValueField.vue'

const form = useForm()
</script>

<template>
  <ChoiceField
    path="lattice.terminals.contact"
    label="Contact"
    help="One superconducting electrode, or equal shares of the current."
    :names="CONTACTS"
    fallback="busbar"
  />
  <ValueField
    v-if="form.get('lattice.kind') !== 'custom' && !form.get('lattice.terminals.probes.plus')"
    path="lattice.terminals.probes.inset"
    label="Voltage probes"
    placeholder="None"
    unit="of the length"
    help="Four-probe measurement: how far inside the ends, such as 0.25."
  />
</template>
