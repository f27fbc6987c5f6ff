package bitwalk.engine.walk;

import bitwalk.engine.model.Experiment;

/** The kernels, fastest first, each with the experiments it can run. */
enum KernelType {
  PLAIN;

  static KernelType fastest(Experiment experiment) {
    return PLAIN;
  }

  String label() {
    return "plain";
  }

  Kernel create(Experiment experiment, Disorder disorder) {
    return new PlainKernel(experiment.point(), disorder);
  }
}
