package mnpsrf.config.relay;

import mnpsrf.config.AnswerTemplate;

/** The block mt-sms: the SMSCs whose SRI-for-SM is answered here, and with what. */
public record MtSmsConfig(Senders senders, AnswerTemplate imsi, NumberTemplate nodeNumber) {}
