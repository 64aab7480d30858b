<!-- Trees that take well to training. -->
<orchard name="South wall">
  <tree kind='pear' tiers="4">Pruned in <em>late</em> summer.</tree>
  <tree kind="lime"/>
</orchard>
