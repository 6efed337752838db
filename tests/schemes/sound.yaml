realizations: 150
schemes: [direct-only, "sound.py:direct_only", everything]
python:
  everything: sound.py:everything
channels: sound.py:shadowed
metrics:
  weighted: sound.py:weighted
save: [beamformers]
own_parameters: {alpha: 0.25}
parameters:
  reflection_control: optimized
