#!/usr/bin/env escript
%% An S6c node on Erlang's Diameter stack, for the namespace of peers.sh.
%%   hss PORT              answers each SRR with the realm and the route that it saw, as the User-Name
%%   smsc PORT NUMBER...   sends an SRR for each number, and prints the answers
-module(s6c).
-mode(compile).
-export([main/1, peer_up/3, peer_down/3, pick_peer/4, prepare_request/3, prepare_retransmit/3, handle_answer/4,
         handle_error/4, handle_request/3]).

-define(DICTIONARY, "
@id 16777312
@name s6c_dictionary
@vendor 10415 3GPP
@inherits diameter_gen_base_rfc6733
@avp_types
  MSISDN 701 OctetString MV
@messages
  SRR ::= < Diameter Header: 8388647, REQ, PXY >
    < Session-Id > { Auth-Session-State } { Origin-Host } { Origin-Realm } { Destination-Realm } [ MSISDN ] * [ Route-Record ] * [ AVP ]
  SRA ::= < Diameter Header: 8388647, PXY >
    < Session-Id > { Auth-Session-State } { Origin-Host } { Origin-Realm } [ Result-Code ] [ User-Name ] * [ Route-Record ] * [ AVP ]
").
-define(BRAVO, "epc.mnc002.mcc001.3gppnetwork.org").

main(["hss", Port]) ->
    start("hss.bravo.example", ?BRAVO, {192, 0, 2, 1}, Port),
    receive never -> ok end;
main(["smsc", Port | Numbers]) ->
    start("smsc.alpha.example", "alpha.example", {127, 0, 0, 1}, Port),
    receive {diameter_event, node, Up} when element(1, Up) == up -> ok after 30000 -> halt(1) end,
    [ask(Number) || Number <- Numbers],
    diameter:stop_service(node).

start(Host, Realm, Address, Port) ->
    {ok, [Forms]} = diameter_make:codec(?DICTIONARY, [forms, return]),
    {ok, Module, Code} = compile:forms(Forms, []),
    {module, Module} = code:load_binary(Module, "dictionary", Code),
    ok = diameter:start(),
    diameter:subscribe(node),
    ok = diameter:start_service(node, [
        {'Origin-Host', Host}, {'Origin-Realm', Realm}, {'Vendor-Id', 0}, {'Product-Name', "erlang"},
        {'Auth-Application-Id', [16777312]}, {decode_format, map}, {string_decode, true},
        {application, [{dictionary, diameter_gen_base_rfc6733}, {module, ?MODULE}]},
        {application, [{alias, s6c}, {dictionary, Module}, {module, ?MODULE}]}]),
    {ok, _} = diameter:add_transport(node, {connect, [
        {transport_module, diameter_tcp}, {connect_timer, 300}, {watchdog_config, [{okay, 0}]},
        {transport_config, [{raddr, Address}, {rport, list_to_integer(Port)}]}]}).

ask(Number) ->
    [Name | Answer] = diameter:call(node, s6c, ['SRR' | #{
        'Session-Id' => "smsc;" ++ Number, 'Auth-Session-State' => 1, 'Origin-Host' => "smsc.alpha.example",
        'Origin-Realm' => "alpha.example", 'Destination-Realm' => "alpha.example", 'MSISDN' => [tbcd(Number)]}]),
    io:format("~s ~s ~w ~s ~s~n", [Number, Name, hd(lists:flatten([maps:get('Result-Code', Answer)])),
                                   maps:get('Origin-Host', Answer), maps:get('User-Name', Answer, "-")]).

tbcd([]) -> [];
tbcd([Last]) -> [16#F0 + Last - $0];
tbcd([Low, High | Rest]) -> [16 * (High - $0) + Low - $0 | tbcd(Rest)].

peer_up(_, _, State) -> State.
peer_down(_, _, State) -> State.
pick_peer([Peer | _], _, _, _) -> {ok, Peer}.
prepare_request(Packet, _, _) -> {send, Packet}.
prepare_retransmit(Packet, _, _) -> {send, Packet}.
handle_answer({diameter_packet, _, _, Answer, _, [], _}, _, _, _) -> Answer.
handle_error(Reason, _, _, _) -> {error, Reason}.

handle_request({diameter_packet, _, _, ['SRR' | Request], _, [], _}, _, _) ->
    #{'Session-Id' := Session, 'Destination-Realm' := Realm, 'Route-Record' := Route} = Request,
    {reply, ['SRA' | #{'Session-Id' => Session, 'Result-Code' => [2001], 'Auth-Session-State' => 1,
                       'Origin-Host' => "hss.bravo.example", 'Origin-Realm' => ?BRAVO,
                       'User-Name' => [string:join([Realm | Route], ",")]}]}.
