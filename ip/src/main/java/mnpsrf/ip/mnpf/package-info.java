/** The MNPF of 5G: Nmnpf_NPStatus of TS 29.578, and its registration at an NRF. */
@NullMarked
package mnpsrf.ip.mnpf;

import org.jspecify.annotations.NullMarked;
