<routes>
    <vType id="car"/>
    <vType id="van" vClass="delivery"/>
    <trip id="0" type="car" depart="27003" from="C6-C5" to="D3-gate3"/>
    <trip id="1" type="car" depart="27012" from="gate6-D6" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="2" type="car" depart="27012" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="3" type="car" depart="27014" from="gate8-D8" to="B3-A3" departLane="best" departSpeed="max"/>
    <trip id="4" type="van" depart="27014" from="C13-C12" to="D7-C7"/>
    <trip id="5" type="car" depart="27018" from="gate11-D11" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="6" type="car" depart="27020" from="gate6-D6" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="7" type="car" depart="27025" from="C10-B10" to="A0-market"/>
    <trip id="8" type="car" depart="27025" from="C15-C14" to="D14-gate14"/>
    <trip id="9" type="car" depart="27029" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="10" type="car" depart="27031" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="11" type="van" depart="27032" from="gate8-D8" to="A11-B11" departLane="best" departSpeed="max"/>
    <trip id="12" type="car" depart="27034" from="gate11-D11" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="13" type="van" depart="27037" from="gate6-D6" to="A6-A3" departLane="best" departSpeed="max"/>
    <trip id="14" type="car" depart="27037" from="gate8-D8" to="market-A6" departLane="best" departSpeed="max"/>
    <trip id="15" type="car" depart="27038" from="gate8-D8" to="A0-market" departLane="best" departSpeed="max"/>
    <trip id="16" type="car" depart="27039" from="gate0-D0" to="A6-A3" departLane="best" departSpeed="max"/>
    <trip id="17" type="car" depart="27041" from="gate11-D11" to="A6-A3" departLane="best" departSpeed="max"/>
    <trip id="18" type="van" depart="27047" from="C14-C13" to="A14-A11"/>
    <trip id="19" type="car" depart="27049" from="gate8-D8" to="A0-market" departLane="best" departSpeed="max"/>
    <trip id="20" type="van" depart="27051" from="gate0-D0" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="21" type="car" depart="27052" from="C1-C0" to="D0-gate0"/>
    <trip id="22" type="car" depart="27054" from="gate0-D0" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="23" type="car" depart="27058" from="gate6-D6" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="24" type="car" depart="27060" from="gate6-D6" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="25" type="car" depart="27062" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="26" type="car" depart="27062" from="C0-C16" to="C3-C2"/>
    <trip id="27" type="car" depart="27063" from="gate8-D8" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="28" type="car" depart="27064" from="gate3-D3" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="29" type="car" depart="27064" from="gate11-D11" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="30" type="van" depart="27064" from="C7-D7" to="market-A0"/>
    <trip id="31" type="car" depart="27064" from="gate11-D11" to="A6-market" departLane="best" departSpeed="max"/>
    <trip id="32" type="van" depart="27065" from="gate11-D11" to="A8-A11" departLane="best" departSpeed="max"/>
    <trip id="33" type="car" depart="27066" from="C8-C9" to="D6-gate6"/>
    <trip id="34" type="car" depart="27066" from="gate11-D11" to="B8-A8" departLane="best" departSpeed="max"/>
    <trip id="35" type="car" depart="27067" from="B10-C10" to="A14-A0"/>
    <trip id="36" type="car" depart="27068" from="gate8-D8" to="A14-A11" departLane="best" departSpeed="max"/>
    <trip id="37" type="car" depart="27069" from="gate8-D8" to="market-A6" departLane="best" departSpeed="max"/>
    <trip id="38" type="car" depart="27069" from="gate6-D6" to="B8-A8" departLane="best" departSpeed="max"/>
    <trip id="39" type="car" depart="27070" from="gate11-D11" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="40" type="car" depart="27071" from="gate6-D6" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="41" type="van" depart="27072" from="D13-C13" to="A0-B0"/>
    <trip id="42" type="car" depart="27072" from="gate11-D11" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="43" type="car" depart="27072" from="gate11-D11" to="market-A6" departLane="best" departSpeed="max"/>
    <trip id="44" type="car" depart="27073" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="45" type="car" depart="27074" from="C9-C8" to="B11-A11"/>
    <trip id="46" type="car" depart="27074" from="gate8-D8" to="A8-A11" departLane="best" departSpeed="max"/>
    <trip id="47" type="car" depart="27074" from="gate6-D6" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="48" type="car" depart="27076" from="gate6-D6" to="A3-A0" departLane="best" departSpeed="max"/>
    <trip id="49" type="car" depart="27077" from="gate8-D8" to="A6-B6" departLane="best" departSpeed="max"/>
    <trip id="50" type="car" depart="27077" from="gate3-D3" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="51" type="car" depart="27078" from="B9-C9" to="market-A11"/>
    <trip id="52" type="car" depart="27079" from="gate0-D0" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="53" type="car" depart="27080" from="C3-C2" to="C0-C16"/>
    <trip id="54" type="car" depart="27080" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="55" type="car" depart="27081" from="gate11-D11" to="A14-A11" departLane="best" departSpeed="max"/>
    <trip id="56" type="car" depart="27081" from="C0-C1" to="A14-B14"/>
    <trip id="57" type="car" depart="27083" from="gate11-D11" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="58" type="car" depart="27085" from="C5-C6" to="A6-market"/>
    <trip id="59" type="car" depart="27085" from="C8-C9" to="market-A11"/>
    <trip id="60" type="car" depart="27086" from="gate6-D6" to="A11-B11" departLane="best" departSpeed="max"/>
    <trip id="61" type="car" depart="27086" from="C6-C7" to="B5-C5"/>
    <trip id="62" type="car" depart="27087" from="gate6-D6" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="63" type="car" depart="27088" from="gate0-D0" to="A8-A11" departLane="best" departSpeed="max"/>
    <trip id="64" type="car" depart="27088" from="C16-C15" to="D0-gate0"/>
    <trip id="65" type="car" depart="27089" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="66" type="car" depart="27090" from="C6-C5" to="D0-gate0"/>
    <trip id="67" type="car" depart="27091" from="C14-C15" to="A11-A8"/>
    <trip id="68" type="car" depart="27091" from="gate14-D14" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="69" type="car" depart="27093" from="gate0-D0" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="70" type="car" depart="27094" from="B4-C4" to="C6-C7"/>
    <trip id="71" type="car" depart="27096" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="72" type="car" depart="27096" from="gate3-D3" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="73" type="car" depart="27097" from="C1-D1" to="A11-A14"/>
    <trip id="74" type="car" depart="27097" from="B12-C12" to="A3-B3"/>
    <trip id="75" type="car" depart="27098" from="C16-C0" to="A8-A6"/>
    <trip id="76" type="car" depart="27099" from="gate8-D8" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="77" type="car" depart="27099" from="gate11-D11" to="B0-A0" departLane="best" departSpeed="max"/>
    <trip id="78" type="car" depart="27100" from="gate8-D8" to="A6-market" departLane="best" departSpeed="max"/>
    <trip id="79" type="car" depart="27101" from="gate0-D0" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="80" type="car" depart="27101" from="gate0-D0" to="A6-B6" departLane="best" departSpeed="max"/>
    <trip id="81" type="car" depart="27102" from="C9-C8" to="B0-A0"/>
    <trip id="82" type="car" depart="27102" from="C12-C13" to="A8-A6"/>
    <trip id="83" type="car" depart="27103" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="84" type="car" depart="27103" from="gate0-D0" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="85" type="car" depart="27103" from="C12-C13" to="A0-market"/>
    <trip id="86" type="van" depart="27104" from="gate11-D11" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="87" type="car" depart="27105" from="C2-D2" to="A0-market"/>
    <trip id="88" type="car" depart="27106" from="C16-C0" to="A6-B6"/>
    <trip id="89" type="car" depart="27106" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="90" type="car" depart="27107" from="gate8-D8" to="A6-A8" departLane="best" departSpeed="max"/>
    <trip id="91" type="car" depart="27108" from="gate8-D8" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="92" type="car" depart="27108" from="C13-C14" to="A14-B14"/>
    <trip id="93" type="car" depart="27109" from="C6-C7" to="D8-gate8"/>
    <trip id="94" type="car" depart="27110" from="D7-C7" to="C16-D16"/>
    <trip id="95" type="van" depart="27111" from="gate11-D11" to="A6-market" departLane="best" departSpeed="max"/>
    <trip id="96" type="van" depart="27112" from="gate11-D11" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="97" type="car" depart="27112" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="98" type="car" depart="27117" from="gate8-D8" to="A3-A0" departLane="best" departSpeed="max"/>
    <trip id="99" type="car" depart="27117" from="C4-B4" to="A3-A0"/>
    <trip id="100" type="car" depart="27119" from="gate8-D8" to="B0-A0" departLane="best" departSpeed="max"/>
    <trip id="101" type="car" depart="27120" from="gate11-D11" to="B0-A0" departLane="best" departSpeed="max"/>
    <trip id="102" type="car" depart="27120" from="gate3-D3" to="A11-market" departLane="best" departSpeed="max"/>
    <trip id="103" type="car" depart="27121" from="gate6-D6" to="A0-market" departLane="best" departSpeed="max"/>
    <trip id="104" type="car" depart="27122" from="gate8-D8" to="A14-B14" departLane="best" departSpeed="max"/>
    <trip id="105" type="car" depart="27122" from="gate3-D3" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="106" type="car" depart="27125" from="C14-C15" to="D3-gate3"/>
    <trip id="107" type="car" depart="27125" from="gate11-D11" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="108" type="car" depart="27126" from="gate8-D8" to="A6-market" departLane="best" departSpeed="max"/>
    <trip id="109" type="car" depart="27127" from="C13-C12" to="market-A11"/>
    <trip id="110" type="car" depart="27127" from="gate14-D14" to="A14-A11" departLane="best" departSpeed="max"/>
    <trip id="111" type="car" depart="27130" from="gate0-D0" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="112" type="van" depart="27131" from="gate8-D8" to="A3-A0" departLane="best" departSpeed="max"/>
    <trip id="113" type="car" depart="27131" from="gate8-D8" to="A6-market" departLane="best" departSpeed="max"/>
    <trip id="114" type="car" depart="27132" from="gate11-D11" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="115" type="car" depart="27132" from="C5-C4" to="B8-A8"/>
    <trip id="116" type="car" depart="27132" from="B13-C13" to="D3-gate3"/>
    <trip id="117" type="car" depart="27133" from="gate8-D8" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="118" type="car" depart="27133" from="gate0-D0" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="119" type="car" depart="27134" from="C9-C8" to="D8-gate8"/>
    <trip id="120" type="car" depart="27134" from="gate8-D8" to="A8-A6" departLane="best" departSpeed="max"/>
    <trip id="121" type="car" depart="27134" from="C12-D12" to="C15-B15"/>
    <trip id="122" type="car" depart="27134" from="gate0-D0" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="123" type="car" depart="27135" from="gate11-D11" to="A6-A3" departLane="best" departSpeed="max"/>
    <trip id="124" type="car" depart="27135" from="C9-D9" to="B12-C12"/>
    <trip id="125" type="car" depart="27135" from="C3-C2" to="B6-A6"/>
    <trip id="126" type="car" depart="27136" from="gate8-D8" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="127" type="car" depart="27137" from="gate8-D8" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="128" type="car" depart="27139" from="gate3-D3" to="market-A6" departLane="best" departSpeed="max"/>
    <trip id="129" type="car" depart="27140" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="130" type="car" depart="27141" from="gate11-D11" to="A11-market" departLane="best" departSpeed="max"/>
    <trip id="131" type="car" depart="27142" from="gate14-D14" to="A6-B6" departLane="best" departSpeed="max"/>
    <trip id="132" type="car" depart="27143" from="C5-C6" to="B8-A8"/>
    <trip id="133" type="car" depart="27144" from="gate8-D8" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="134" type="car" depart="27144" from="gate8-D8" to="A6-market" departLane="best" departSpeed="max"/>
    <trip id="135" type="car" depart="27145" from="C6-C7" to="A14-A0"/>
    <trip id="136" type="car" depart="27146" from="gate11-D11" to="A11-B11" departLane="best" departSpeed="max"/>
    <trip id="137" type="van" depart="27146" from="C9-D9" to="A0-market"/>
    <trip id="138" type="car" depart="27147" from="gate6-D6" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="139" type="van" depart="27148" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="140" type="van" depart="27149" from="gate11-D11" to="A3-B3" departLane="best" departSpeed="max"/>
    <trip id="141" type="car" depart="27150" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="142" type="car" depart="27151" from="gate11-D11" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="143" type="car" depart="27152" from="gate14-D14" to="A0-B0" departLane="best" departSpeed="max"/>
    <trip id="144" type="car" depart="27152" from="gate0-D0" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="145" type="car" depart="27153" from="C0-C16" to="D14-gate14"/>
    <trip id="146" type="car" depart="27155" from="C16-B16" to="A11-B11"/>
    <trip id="147" type="car" depart="27156" from="gate11-D11" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="148" type="car" depart="27156" from="gate0-D0" to="A6-A8" departLane="best" departSpeed="max"/>
    <trip id="149" type="car" depart="27156" from="gate8-D8" to="A0-B0" departLane="best" departSpeed="max"/>
    <trip id="150" type="car" depart="27157" from="gate0-D0" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="151" type="car" depart="27157" from="B13-C13" to="A0-A3"/>
    <trip id="152" type="car" depart="27158" from="D7-C7" to="D0-gate0"/>
    <trip id="153" type="car" depart="27159" from="C13-C14" to="A11-market"/>
    <trip id="154" type="car" depart="27162" from="C9-B9" to="D14-gate14"/>
    <trip id="155" type="car" depart="27163" from="gate11-D11" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="156" type="car" depart="27163" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="157" type="car" depart="27166" from="gate8-D8" to="A8-B8" departLane="best" departSpeed="max"/>
    <trip id="158" type="car" depart="27167" from="D1-C1" to="D6-gate6"/>
    <trip id="159" type="car" depart="27168" from="gate14-D14" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="160" type="car" depart="27168" from="gate0-D0" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="161" type="car" depart="27169" from="C2-D2" to="C16-B16"/>
    <trip id="162" type="car" depart="27170" from="gate8-D8" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="163" type="car" depart="27170" from="gate8-D8" to="A0-B0" departLane="best" departSpeed="max"/>
    <trip id="164" type="car" depart="27170" from="gate8-D8" to="B3-A3" departLane="best" departSpeed="max"/>
    <trip id="165" type="car" depart="27171" from="gate3-D3" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="166" type="car" depart="27172" from="C4-B4" to="A6-market"/>
    <trip id="167" type="car" depart="27172" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="168" type="car" depart="27172" from="C4-D4" to="market-A11"/>
    <trip id="169" type="car" depart="27172" from="C16-B16" to="C4-C5"/>
    <trip id="170" type="car" depart="27172" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="171" type="car" depart="27173" from="B13-C13" to="A6-A3"/>
    <trip id="172" type="car" depart="27173" from="gate0-D0" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="173" type="car" depart="27173" from="B12-C12" to="D0-gate0"/>
    <trip id="174" type="car" depart="27173" from="gate3-D3" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="175" type="car" depart="27174" from="C16-C0" to="A0-A3"/>
    <trip id="176" type="car" depart="27175" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="177" type="car" depart="27175" from="C15-C16" to="B11-A11"/>
    <trip id="178" type="car" depart="27176" from="C13-D13" to="market-A0"/>
    <trip id="179" type="car" depart="27176" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="180" type="car" depart="27176" from="C15-B15" to="market-A0"/>
    <trip id="181" type="car" depart="27177" from="B2-C2" to="D14-gate14"/>
    <trip id="182" type="car" depart="27178" from="gate0-D0" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="183" type="car" depart="27178" from="gate0-D0" to="A8-A11" departLane="best" departSpeed="max"/>
    <trip id="184" type="car" depart="27178" from="gate11-D11" to="A14-A11" departLane="best" departSpeed="max"/>
    <trip id="185" type="car" depart="27178" from="gate6-D6" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="186" type="car" depart="27180" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="187" type="car" depart="27181" from="gate6-D6" to="market-A6" departLane="best" departSpeed="max"/>
    <trip id="188" type="car" depart="27181" from="C2-C3" to="A11-A14"/>
    <trip id="189" type="car" depart="27182" from="gate0-D0" to="A8-B8" departLane="best" departSpeed="max"/>
    <trip id="190" type="car" depart="27182" from="B9-C9" to="B6-A6"/>
    <trip id="191" type="car" depart="27185" from="gate8-D8" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="192" type="car" depart="27185" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="193" type="car" depart="27186" from="C13-C14" to="A14-A11"/>
    <trip id="194" type="car" depart="27189" from="gate0-D0" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="195" type="car" depart="27191" from="gate8-D8" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="196" type="car" depart="27192" from="D5-C5" to="A11-B11"/>
    <trip id="197" type="van" depart="27192" from="C11-C10" to="A3-A6"/>
    <trip id="198" type="car" depart="27192" from="gate6-D6" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="199" type="car" depart="27194" from="C13-C14" to="A8-B8"/>
    <trip id="200" type="car" depart="27194" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="201" type="car" depart="27196" from="gate3-D3" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="202" type="car" depart="27196" from="gate6-D6" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="203" type="car" depart="27197" from="gate11-D11" to="A6-B6" departLane="best" departSpeed="max"/>
    <trip id="204" type="car" depart="27198" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="205" type="van" depart="27199" from="gate8-D8" to="A0-A3" departLane="best" departSpeed="max"/>
    <trip id="206" type="van" depart="27201" from="gate8-D8" to="A0-market" departLane="best" departSpeed="max"/>
    <trip id="207" type="car" depart="27202" from="gate11-D11" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="208" type="car" depart="27204" from="gate6-D6" to="A0-B0" departLane="best" departSpeed="max"/>
    <trip id="209" type="car" depart="27204" from="D15-C15" to="D8-gate8"/>
    <trip id="210" type="car" depart="27204" from="gate11-D11" to="A6-B6" departLane="best" departSpeed="max"/>
    <trip id="211" type="car" depart="27204" from="gate6-D6" to="B0-A0" departLane="best" departSpeed="max"/>
    <trip id="212" type="car" depart="27204" from="C13-B13" to="B8-A8"/>
    <trip id="213" type="car" depart="27205" from="gate3-D3" to="A6-A8" departLane="best" departSpeed="max"/>
    <trip id="214" type="car" depart="27205" from="gate8-D8" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="215" type="car" depart="27206" from="C2-D2" to="D0-gate0"/>
    <trip id="216" type="car" depart="27207" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="217" type="car" depart="27208" from="gate14-D14" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="218" type="car" depart="27210" from="gate14-D14" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="219" type="car" depart="27210" from="gate11-D11" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="220" type="car" depart="27211" from="gate11-D11" to="A3-A0" departLane="best" departSpeed="max"/>
    <trip id="221" type="car" depart="27211" from="B13-C13" to="A6-A8"/>
    <trip id="222" type="van" depart="27212" from="gate11-D11" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="223" type="car" depart="27214" from="C9-C10" to="A11-A8"/>
    <trip id="224" type="car" depart="27214" from="gate0-D0" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="225" type="van" depart="27214" from="gate11-D11" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="226" type="car" depart="27214" from="gate6-D6" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="227" type="car" depart="27218" from="C15-B15" to="D14-gate14"/>
    <trip id="228" type="car" depart="27218" from="C2-C1" to="A6-B6"/>
    <trip id="229" type="car" depart="27219" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="230" type="car" depart="27219" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="231" type="car" depart="27220" from="gate8-D8" to="B3-A3" departLane="best" departSpeed="max"/>
    <trip id="232" type="car" depart="27220" from="gate11-D11" to="A14-B14" departLane="best" departSpeed="max"/>
    <trip id="233" type="car" depart="27220" from="gate6-D6" to="market-A6" departLane="best" departSpeed="max"/>
    <trip id="234" type="car" depart="27222" from="C7-C8" to="D11-gate11"/>
    <trip id="235" type="car" depart="27223" from="gate8-D8" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="236" type="car" depart="27223" from="gate11-D11" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="237" type="car" depart="27224" from="gate3-D3" to="A0-A3" departLane="best" departSpeed="max"/>
    <trip id="238" type="car" depart="27224" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="239" type="car" depart="27224" from="gate11-D11" to="A0-market" departLane="best" departSpeed="max"/>
    <trip id="240" type="car" depart="27225" from="C10-C11" to="D8-gate8"/>
    <trip id="241" type="car" depart="27225" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="242" type="car" depart="27225" from="C4-B4" to="B6-A6"/>
    <trip id="243" type="car" depart="27226" from="C5-D5" to="D14-gate14"/>
    <trip id="244" type="car" depart="27226" from="gate0-D0" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="245" type="car" depart="27226" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="246" type="car" depart="27228" from="gate3-D3" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="247" type="car" depart="27228" from="gate0-D0" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="248" type="car" depart="27228" from="C13-B13" to="A6-B6"/>
    <trip id="249" type="car" depart="27229" from="C9-C10" to="D14-gate14"/>
    <trip id="250" type="van" depart="27229" from="gate0-D0" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="251" type="car" depart="27230" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="252" type="car" depart="27230" from="gate14-D14" to="A8-A6" departLane="best" departSpeed="max"/>
    <trip id="253" type="car" depart="27230" from="gate8-D8" to="A0-B0" departLane="best" departSpeed="max"/>
    <trip id="254" type="car" depart="27231" from="gate11-D11" to="A14-B14" departLane="best" departSpeed="max"/>
    <trip id="255" type="car" depart="27231" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="256" type="car" depart="27232" from="D5-C5" to="D1-C1"/>
    <trip id="257" type="car" depart="27232" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="258" type="car" depart="27232" from="gate0-D0" to="A0-B0" departLane="best" departSpeed="max"/>
    <trip id="259" type="car" depart="27233" from="C1-C0" to="A11-A14"/>
    <trip id="260" type="car" depart="27233" from="gate11-D11" to="A3-B3" departLane="best" departSpeed="max"/>
    <trip id="261" type="car" depart="27233" from="gate11-D11" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="262" type="car" depart="27234" from="B2-C2" to="B6-A6"/>
    <trip id="263" type="car" depart="27234" from="gate8-D8" to="A3-B3" departLane="best" departSpeed="max"/>
    <trip id="264" type="van" depart="27236" from="gate6-D6" to="B0-A0" departLane="best" departSpeed="max"/>
    <trip id="265" type="car" depart="27238" from="gate14-D14" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="266" type="car" depart="27238" from="gate11-D11" to="A6-B6" departLane="best" departSpeed="max"/>
    <trip id="267" type="car" depart="27241" from="gate11-D11" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="268" type="car" depart="27242" from="gate8-D8" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="269" type="car" depart="27243" from="C1-C2" to="B8-A8"/>
    <trip id="270" type="car" depart="27245" from="C9-C8" to="D8-gate8"/>
    <trip id="271" type="car" depart="27247" from="gate8-D8" to="A3-B3" departLane="best" departSpeed="max"/>
    <trip id="272" type="van" depart="27247" from="C7-C8" to="A14-A11"/>
    <trip id="273" type="car" depart="27249" from="C5-D5" to="A6-market"/>
    <trip id="274" type="car" depart="27250" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="275" type="car" depart="27250" from="gate0-D0" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="276" type="car" depart="27250" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="277" type="car" depart="27251" from="gate6-D6" to="A0-A3" departLane="best" departSpeed="max"/>
    <trip id="278" type="car" depart="27251" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="279" type="car" depart="27251" from="gate8-D8" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="280" type="car" depart="27251" from="gate11-D11" to="A6-B6" departLane="best" departSpeed="max"/>
    <trip id="281" type="car" depart="27252" from="C6-C5" to="A0-B0"/>
    <trip id="282" type="van" depart="27252" from="gate6-D6" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="283" type="car" depart="27252" from="C7-D7" to="D0-gate0"/>
    <trip id="284" type="car" depart="27254" from="D12-C12" to="D6-gate6"/>
    <trip id="285" type="car" depart="27255" from="C2-D2" to="A0-A14"/>
    <trip id="286" type="car" depart="27256" from="C1-D1" to="B2-C2"/>
    <trip id="287" type="car" depart="27257" from="C9-C10" to="A6-A3"/>
    <trip id="288" type="car" depart="27258" from="gate14-D14" to="A11-market" departLane="best" departSpeed="max"/>
    <trip id="289" type="car" depart="27258" from="B2-C2" to="market-A6"/>
    <trip id="290" type="car" depart="27258" from="gate8-D8" to="A8-A6" departLane="best" departSpeed="max"/>
    <trip id="291" type="car" depart="27258" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="292" type="van" depart="27259" from="gate11-D11" to="A11-market" departLane="best" departSpeed="max"/>
    <trip id="293" type="car" depart="27259" from="C14-C15" to="D6-gate6"/>
    <trip id="294" type="car" depart="27259" from="C1-C2" to="market-A6"/>
    <trip id="295" type="car" depart="27260" from="gate11-D11" to="A14-B14" departLane="best" departSpeed="max"/>
    <trip id="296" type="car" depart="27260" from="gate8-D8" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="297" type="van" depart="27261" from="gate8-D8" to="A8-B8" departLane="best" departSpeed="max"/>
    <trip id="298" type="car" depart="27261" from="gate11-D11" to="A14-A0" departLane="best" departSpeed="max"/>
    <trip id="299" type="car" depart="27263" from="gate8-D8" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="300" type="car" depart="27263" from="gate3-D3" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="301" type="car" depart="27263" from="D13-C13" to="A6-A8"/>
    <trip id="302" type="car" depart="27263" from="C10-D10" to="D14-gate14"/>
    <trip id="303" type="car" depart="27263" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="304" type="car" depart="27263" from="gate8-D8" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="305" type="car" depart="27264" from="gate6-D6" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="306" type="car" depart="27265" from="D4-C4" to="A14-A11"/>
    <trip id="307" type="car" depart="27265" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="308" type="car" depart="27266" from="C15-C14" to="C1-C0"/>
    <trip id="309" type="car" depart="27267" from="gate8-D8" to="B8-A8" departLane="best" departSpeed="max"/>
    <trip id="310" type="car" depart="27267" from="gate6-D6" to="A14-B14" departLane="best" departSpeed="max"/>
    <trip id="311" type="van" depart="27268" from="C16-B16" to="B14-A14"/>
    <trip id="312" type="car" depart="27268" from="gate6-D6" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="313" type="car" depart="27269" from="C10-C9" to="A3-A0"/>
    <trip id="314" type="car" depart="27270" from="C12-C13" to="A3-B3"/>
    <trip id="315" type="car" depart="27270" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="316" type="car" depart="27271" from="B16-C16" to="C12-C13"/>
    <trip id="317" type="car" depart="27272" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="318" type="van" depart="27272" from="D7-C7" to="A6-B6"/>
    <trip id="319" type="car" depart="27273" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="320" type="car" depart="27273" from="C9-C10" to="D14-gate14"/>
    <trip id="321" type="car" depart="27274" from="C15-C16" to="A3-A0"/>
    <trip id="322" type="car" depart="27275" from="C10-C9" to="D3-gate3"/>
    <trip id="323" type="car" depart="27275" from="gate6-D6" to="A6-B6" departLane="best" departSpeed="max"/>
    <trip id="324" type="car" depart="27275" from="gate14-D14" to="A14-A11" departLane="best" departSpeed="max"/>
    <trip id="325" type="car" depart="27275" from="D10-C10" to="A0-A14"/>
    <trip id="326" type="car" depart="27277" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="327" type="car" depart="27277" from="B12-C12" to="A14-B14"/>
    <trip id="328" type="car" depart="27278" from="C8-C9" to="A11-A8"/>
    <trip id="329" type="car" depart="27278" from="gate6-D6" to="A3-A0" departLane="best" departSpeed="max"/>
    <trip id="330" type="car" depart="27279" from="C5-B5" to="D9-C9"/>
    <trip id="331" type="car" depart="27279" from="gate8-D8" to="A6-A3" departLane="best" departSpeed="max"/>
    <trip id="332" type="car" depart="27280" from="gate3-D3" to="A0-B0" departLane="best" departSpeed="max"/>
    <trip id="333" type="car" depart="27282" from="B13-C13" to="B9-C9"/>
    <trip id="334" type="car" depart="27284" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="335" type="car" depart="27284" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="336" type="car" depart="27284" from="B12-C12" to="A8-A6"/>
    <trip id="337" type="car" depart="27285" from="gate3-D3" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="338" type="car" depart="27286" from="gate6-D6" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="339" type="car" depart="27286" from="B9-C9" to="A0-A3"/>
    <trip id="340" type="car" depart="27287" from="C9-B9" to="C0-C16"/>
    <trip id="341" type="car" depart="27287" from="gate8-D8" to="A14-B14" departLane="best" departSpeed="max"/>
    <trip id="342" type="car" depart="27287" from="gate0-D0" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="343" type="car" depart="27288" from="C4-B4" to="D6-gate6"/>
    <trip id="344" type="car" depart="27288" from="C10-C9" to="A0-B0"/>
    <trip id="345" type="car" depart="27289" from="C1-D1" to="D14-gate14"/>
    <trip id="346" type="car" depart="27289" from="gate0-D0" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="347" type="car" depart="27290" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="348" type="car" depart="27290" from="gate0-D0" to="A3-A0" departLane="best" departSpeed="max"/>
    <trip id="349" type="car" depart="27290" from="C3-C2" to="C1-D1"/>
    <trip id="350" type="car" depart="27291" from="gate11-D11" to="A14-A11" departLane="best" departSpeed="max"/>
    <trip id="351" type="car" depart="27292" from="gate8-D8" to="A3-A0" departLane="best" departSpeed="max"/>
    <trip id="352" type="van" depart="27292" from="gate11-D11" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="353" type="car" depart="27292" from="C5-B5" to="D14-gate14"/>
    <trip id="354" type="car" depart="27294" from="C2-C1" to="D8-gate8"/>
    <trip id="355" type="car" depart="27297" from="C6-C7" to="market-A0"/>
    <trip id="356" type="car" depart="27297" from="gate8-D8" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="357" type="car" depart="27297" from="gate11-D11" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="358" type="car" depart="27298" from="gate8-D8" to="B0-A0" departLane="best" departSpeed="max"/>
    <trip id="359" type="car" depart="27299" from="gate8-D8" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="360" type="car" depart="27301" from="C12-D12" to="B8-A8"/>
    <trip id="361" type="car" depart="27302" from="gate11-D11" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="362" type="car" depart="27303" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="363" type="van" depart="27304" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="364" type="car" depart="27304" from="gate8-D8" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="365" type="car" depart="27304" from="gate11-D11" to="A8-B8" departLane="best" departSpeed="max"/>
    <trip id="366" type="car" depart="27305" from="B15-C15" to="B8-A8"/>
    <trip id="367" type="van" depart="27305" from="gate11-D11" to="market-A6" departLane="best" departSpeed="max"/>
    <trip id="368" type="car" depart="27306" from="gate0-D0" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="369" type="car" depart="27307" from="B15-C15" to="C6-C7"/>
    <trip id="370" type="car" depart="27307" from="gate8-D8" to="A11-market" departLane="best" departSpeed="max"/>
    <trip id="371" type="car" depart="27308" from="gate6-D6" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="372" type="van" depart="27309" from="gate8-D8" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="373" type="van" depart="27310" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="374" type="car" depart="27311" from="gate11-D11" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="375" type="car" depart="27312" from="gate8-D8" to="A11-B11" departLane="best" departSpeed="max"/>
    <trip id="376" type="car" depart="27314" from="C6-C5" to="market-A0"/>
    <trip id="377" type="car" depart="27314" from="gate6-D6" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="378" type="car" depart="27315" from="gate11-D11" to="A8-B8" departLane="best" departSpeed="max"/>
    <trip id="379" type="car" depart="27315" from="C5-D5" to="D14-gate14"/>
    <trip id="380" type="car" depart="27315" from="C12-D12" to="A11-B11"/>
    <trip id="381" type="car" depart="27316" from="gate8-D8" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="382" type="car" depart="27317" from="gate11-D11" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="383" type="car" depart="27317" from="C9-B9" to="D8-gate8"/>
    <trip id="384" type="car" depart="27318" from="D4-C4" to="D10-C10"/>
    <trip id="385" type="car" depart="27319" from="gate8-D8" to="A8-B8" departLane="best" departSpeed="max"/>
    <trip id="386" type="car" depart="27319" from="gate11-D11" to="B0-A0" departLane="best" departSpeed="max"/>
    <trip id="387" type="car" depart="27320" from="gate14-D14" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="388" type="car" depart="27320" from="D13-C13" to="A11-A8"/>
    <trip id="389" type="car" depart="27320" from="gate8-D8" to="A0-A3" departLane="best" departSpeed="max"/>
    <trip id="390" type="car" depart="27320" from="gate8-D8" to="market-A6" departLane="best" departSpeed="max"/>
    <trip id="391" type="car" depart="27322" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="392" type="car" depart="27322" from="gate8-D8" to="A14-A0" departLane="best" departSpeed="max"/>
    <trip id="393" type="van" depart="27323" from="gate3-D3" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="394" type="car" depart="27323" from="C5-D5" to="A14-B14"/>
    <trip id="395" type="van" depart="27324" from="gate0-D0" to="A11-market" departLane="best" departSpeed="max"/>
    <trip id="396" type="car" depart="27324" from="gate0-D0" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="397" type="car" depart="27325" from="gate11-D11" to="A14-A0" departLane="best" departSpeed="max"/>
    <trip id="398" type="car" depart="27326" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="399" type="car" depart="27326" from="gate11-D11" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="400" type="car" depart="27328" from="gate6-D6" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="401" type="car" depart="27329" from="gate11-D11" to="A14-A0" departLane="best" departSpeed="max"/>
    <trip id="402" type="car" depart="27329" from="C6-C7" to="C5-C4"/>
    <trip id="403" type="car" depart="27330" from="C11-C10" to="D3-gate3"/>
    <trip id="404" type="car" depart="27330" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="405" type="van" depart="27330" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="406" type="car" depart="27331" from="C0-C1" to="market-A11"/>
    <trip id="407" type="car" depart="27331" from="gate0-D0" to="B0-A0" departLane="best" departSpeed="max"/>
    <trip id="408" type="car" depart="27331" from="D15-C15" to="C9-C8"/>
    <trip id="409" type="van" depart="27331" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="410" type="car" depart="27331" from="gate0-D0" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="411" type="car" depart="27333" from="gate11-D11" to="B14-A14" departLane="best" departSpeed="max"/>
    <trip id="412" type="car" depart="27333" from="B9-C9" to="B8-A8"/>
    <trip id="413" type="car" depart="27333" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="414" type="car" depart="27334" from="gate14-D14" to="A11-B11" departLane="best" departSpeed="max"/>
    <trip id="415" type="car" depart="27335" from="gate11-D11" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="416" type="car" depart="27335" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="417" type="car" depart="27336" from="gate0-D0" to="A6-B6" departLane="best" departSpeed="max"/>
    <trip id="418" type="car" depart="27337" from="C5-C4" to="D3-gate3"/>
    <trip id="419" type="car" depart="27337" from="gate3-D3" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="420" type="van" depart="27338" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="421" type="car" depart="27339" from="B13-C13" to="A0-A3"/>
    <trip id="422" type="car" depart="27339" from="C13-C14" to="A6-B6"/>
    <trip id="423" type="car" depart="27339" from="gate8-D8" to="A0-B0" departLane="best" departSpeed="max"/>
    <trip id="424" type="car" depart="27340" from="gate8-D8" to="A3-B3" departLane="best" departSpeed="max"/>
    <trip id="425" type="car" depart="27341" from="gate14-D14" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="426" type="car" depart="27341" from="gate0-D0" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="427" type="car" depart="27342" from="C3-C2" to="A3-B3"/>
    <trip id="428" type="car" depart="27342" from="D10-C10" to="D11-gate11"/>
    <trip id="429" type="car" depart="27342" from="gate8-D8" to="A3-A0" departLane="best" departSpeed="max"/>
    <trip id="430" type="van" depart="27342" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="431" type="car" depart="27343" from="B4-C4" to="A14-B14"/>
    <trip id="432" type="car" depart="27344" from="D13-C13" to="A0-B0"/>
    <trip id="433" type="car" depart="27344" from="gate8-D8" to="A8-B8" departLane="best" departSpeed="max"/>
    <trip id="434" type="car" depart="27344" from="gate11-D11" to="A6-B6" departLane="best" departSpeed="max"/>
    <trip id="435" type="car" depart="27345" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="436" type="car" depart="27345" from="gate8-D8" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="437" type="car" depart="27345" from="C2-C3" to="D6-gate6"/>
    <trip id="438" type="van" depart="27346" from="C12-B12" to="B6-A6"/>
    <trip id="439" type="car" depart="27346" from="gate14-D14" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="440" type="car" depart="27347" from="C5-C4" to="B0-A0"/>
    <trip id="441" type="car" depart="27348" from="gate8-D8" to="A14-A0" departLane="best" departSpeed="max"/>
    <trip id="442" type="car" depart="27349" from="D10-C10" to="D6-gate6"/>
    <trip id="443" type="car" depart="27350" from="gate8-D8" to="A0-market" departLane="best" departSpeed="max"/>
    <trip id="444" type="car" depart="27350" from="gate0-D0" to="A6-B6" departLane="best" departSpeed="max"/>
    <trip id="445" type="van" depart="27350" from="B10-C10" to="B11-A11"/>
    <trip id="446" type="car" depart="27350" from="C12-C13" to="A11-market"/>
    <trip id="447" type="car" depart="27351" from="gate11-D11" to="A0-A3" departLane="best" departSpeed="max"/>
    <trip id="448" type="car" depart="27351" from="C7-C8" to="B3-A3"/>
    <trip id="449" type="car" depart="27351" from="gate6-D6" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="450" type="car" depart="27352" from="gate11-D11" to="A6-market" departLane="best" departSpeed="max"/>
    <trip id="451" type="car" depart="27352" from="gate0-D0" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="452" type="car" depart="27353" from="gate11-D11" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="453" type="car" depart="27353" from="gate11-D11" to="B14-A14" departLane="best" departSpeed="max"/>
    <trip id="454" type="car" depart="27353" from="gate11-D11" to="A6-A3" departLane="best" departSpeed="max"/>
    <trip id="455" type="car" depart="27353" from="D7-C7" to="D14-gate14"/>
    <trip id="456" type="car" depart="27354" from="D16-C16" to="D8-gate8"/>
    <trip id="457" type="car" depart="27354" from="gate14-D14" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="458" type="car" depart="27354" from="gate8-D8" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="459" type="car" depart="27354" from="gate8-D8" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="460" type="car" depart="27354" from="gate0-D0" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="461" type="car" depart="27355" from="C4-D4" to="A0-A14"/>
    <trip id="462" type="car" depart="27355" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="463" type="car" depart="27355" from="gate8-D8" to="A6-A3" departLane="best" departSpeed="max"/>
    <trip id="464" type="car" depart="27355" from="C12-B12" to="D8-gate8"/>
    <trip id="465" type="car" depart="27356" from="C7-D7" to="A6-B6"/>
    <trip id="466" type="car" depart="27357" from="gate6-D6" to="A6-A3" departLane="best" departSpeed="max"/>
    <trip id="467" type="van" depart="27357" from="gate11-D11" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="468" type="car" depart="27357" from="gate14-D14" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="469" type="car" depart="27358" from="gate11-D11" to="A11-market" departLane="best" departSpeed="max"/>
    <trip id="470" type="car" depart="27359" from="C11-C10" to="market-A11"/>
    <trip id="471" type="car" depart="27359" from="D4-C4" to="A11-market"/>
    <trip id="472" type="van" depart="27359" from="C9-D9" to="D8-gate8"/>
    <trip id="473" type="car" depart="27359" from="gate11-D11" to="A6-A8" departLane="best" departSpeed="max"/>
    <trip id="474" type="car" depart="27360" from="gate14-D14" to="A3-B3" departLane="best" departSpeed="max"/>
    <trip id="475" type="car" depart="27360" from="gate8-D8" to="A6-market" departLane="best" departSpeed="max"/>
    <trip id="476" type="car" depart="27360" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="477" type="car" depart="27360" from="gate6-D6" to="A6-B6" departLane="best" departSpeed="max"/>
    <trip id="478" type="car" depart="27361" from="gate8-D8" to="A11-B11" departLane="best" departSpeed="max"/>
    <trip id="479" type="car" depart="27361" from="gate6-D6" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="480" type="car" depart="27361" from="gate11-D11" to="A0-B0" departLane="best" departSpeed="max"/>
    <trip id="481" type="car" depart="27362" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="482" type="car" depart="27362" from="gate0-D0" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="483" type="car" depart="27362" from="gate8-D8" to="A0-market" departLane="best" departSpeed="max"/>
    <trip id="484" type="car" depart="27363" from="gate0-D0" to="A0-market" departLane="best" departSpeed="max"/>
    <trip id="485" type="van" depart="27364" from="B2-C2" to="A11-A14"/>
    <trip id="486" type="car" depart="27366" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="487" type="car" depart="27366" from="gate0-D0" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="488" type="car" depart="27367" from="gate8-D8" to="A8-A11" departLane="best" departSpeed="max"/>
    <trip id="489" type="car" depart="27367" from="gate11-D11" to="B8-A8" departLane="best" departSpeed="max"/>
    <trip id="490" type="car" depart="27368" from="gate6-D6" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="491" type="car" depart="27368" from="D16-C16" to="A11-A8"/>
    <trip id="492" type="car" depart="27369" from="gate11-D11" to="A3-B3" departLane="best" departSpeed="max"/>
    <trip id="493" type="car" depart="27369" from="B15-C15" to="A6-A3"/>
    <trip id="494" type="car" depart="27370" from="gate6-D6" to="A11-market" departLane="best" departSpeed="max"/>
    <trip id="495" type="car" depart="27370" from="C15-D15" to="C3-C2"/>
    <trip id="496" type="car" depart="27371" from="gate3-D3" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="497" type="car" depart="27371" from="C5-B5" to="A6-market"/>
    <trip id="498" type="car" depart="27372" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="499" type="van" depart="27372" from="C4-B4" to="A0-A14"/>
    <trip id="500" type="car" depart="27373" from="C14-C15" to="C10-C9"/>
    <trip id="501" type="car" depart="27373" from="C0-C1" to="D0-gate0"/>
    <trip id="502" type="car" depart="27373" from="C7-C8" to="D3-gate3"/>
    <trip id="503" type="car" depart="27379" from="C4-B4" to="D4-C4"/>
    <trip id="504" type="car" depart="27379" from="C12-B12" to="A0-market"/>
    <trip id="505" type="car" depart="27380" from="gate11-D11" to="market-A6" departLane="best" departSpeed="max"/>
    <trip id="506" type="car" depart="27381" from="gate11-D11" to="A8-B8" departLane="best" departSpeed="max"/>
    <trip id="507" type="car" depart="27382" from="gate11-D11" to="A6-market" departLane="best" departSpeed="max"/>
    <trip id="508" type="car" depart="27382" from="gate11-D11" to="A6-A3" departLane="best" departSpeed="max"/>
    <trip id="509" type="car" depart="27383" from="D5-C5" to="A3-B3"/>
    <trip id="510" type="car" depart="27383" from="gate6-D6" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="511" type="car" depart="27383" from="gate6-D6" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="512" type="car" depart="27384" from="C16-C15" to="A6-market"/>
    <trip id="513" type="car" depart="27384" from="gate3-D3" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="514" type="car" depart="27385" from="gate8-D8" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="515" type="car" depart="27385" from="gate11-D11" to="A6-A3" departLane="best" departSpeed="max"/>
    <trip id="516" type="car" depart="27385" from="gate0-D0" to="A11-market" departLane="best" departSpeed="max"/>
    <trip id="517" type="car" depart="27386" from="C2-C3" to="A3-A0"/>
    <trip id="518" type="car" depart="27386" from="gate8-D8" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="519" type="car" depart="27386" from="gate0-D0" to="A8-B8" departLane="best" departSpeed="max"/>
    <trip id="520" type="car" depart="27387" from="C6-C5" to="D0-gate0"/>
    <trip id="521" type="car" depart="27387" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="522" type="car" depart="27389" from="C16-B16" to="A0-B0"/>
    <trip id="523" type="car" depart="27389" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="524" type="car" depart="27390" from="D16-C16" to="A8-B8"/>
    <trip id="525" type="car" depart="27390" from="C1-D1" to="A11-A8"/>
    <trip id="526" type="van" depart="27391" from="gate8-D8" to="A6-B6" departLane="best" departSpeed="max"/>
    <trip id="527" type="car" depart="27392" from="gate11-D11" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="528" type="car" depart="27392" from="gate6-D6" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="529" type="car" depart="27393" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="530" type="car" depart="27393" from="gate11-D11" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="531" type="car" depart="27393" from="gate11-D11" to="B8-A8" departLane="best" departSpeed="max"/>
    <trip id="532" type="car" depart="27394" from="gate11-D11" to="A6-market" departLane="best" departSpeed="max"/>
    <trip id="533" type="car" depart="27395" from="gate11-D11" to="A11-B11" departLane="best" departSpeed="max"/>
    <trip id="534" type="car" depart="27395" from="C7-C6" to="D3-gate3"/>
    <trip id="535" type="car" depart="27396" from="gate8-D8" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="536" type="car" depart="27396" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="537" type="car" depart="27397" from="C16-D16" to="A3-B3"/>
    <trip id="538" type="car" depart="27397" from="C7-D7" to="A6-B6"/>
    <trip id="539" type="car" depart="27397" from="gate8-D8" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="540" type="car" depart="27397" from="gate0-D0" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="541" type="car" depart="27398" from="gate8-D8" to="A6-A3" departLane="best" departSpeed="max"/>
    <trip id="542" type="car" depart="27398" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="543" type="car" depart="27398" from="gate6-D6" to="B0-A0" departLane="best" departSpeed="max"/>
    <trip id="544" type="car" depart="27399" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="545" type="car" depart="27399" from="gate8-D8" to="A3-B3" departLane="best" departSpeed="max"/>
    <trip id="546" type="car" depart="27400" from="gate8-D8" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="547" type="car" depart="27400" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="548" type="car" depart="27400" from="C1-C2" to="A11-B11"/>
    <trip id="549" type="car" depart="27400" from="gate14-D14" to="A6-market" departLane="best" departSpeed="max"/>
    <trip id="550" type="car" depart="27401" from="gate6-D6" to="A11-market" departLane="best" departSpeed="max"/>
    <trip id="551" type="car" depart="27401" from="gate11-D11" to="A6-A3" departLane="best" departSpeed="max"/>
    <trip id="552" type="car" depart="27402" from="C1-C0" to="C14-C13"/>
    <trip id="553" type="car" depart="27402" from="gate8-D8" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="554" type="car" depart="27403" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="555" type="car" depart="27403" from="C16-D16" to="A6-B6"/>
    <trip id="556" type="car" depart="27405" from="C12-C13" to="C0-C16"/>
    <trip id="557" type="car" depart="27405" from="gate11-D11" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="558" type="car" depart="27405" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="559" type="car" depart="27406" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="560" type="car" depart="27406" from="C14-C15" to="D11-gate11"/>
    <trip id="561" type="car" depart="27407" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="562" type="car" depart="27407" from="gate8-D8" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="563" type="car" depart="27410" from="C16-C0" to="D6-gate6"/>
    <trip id="564" type="car" depart="27411" from="C5-D5" to="B8-A8"/>
    <trip id="565" type="car" depart="27412" from="gate11-D11" to="A8-A11" departLane="best" departSpeed="max"/>
    <trip id="566" type="car" depart="27413" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="567" type="car" depart="27413" from="gate11-D11" to="A8-B8" departLane="best" departSpeed="max"/>
    <trip id="568" type="car" depart="27413" from="C14-C15" to="D8-gate8"/>
    <trip id="569" type="car" depart="27414" from="C14-C15" to="market-A0"/>
    <trip id="570" type="car" depart="27414" from="gate11-D11" to="A14-A11" departLane="best" departSpeed="max"/>
    <trip id="571" type="car" depart="27415" from="gate6-D6" to="A14-A11" departLane="best" departSpeed="max"/>
    <trip id="572" type="car" depart="27415" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="573" type="car" depart="27416" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="574" type="car" depart="27417" from="D15-C15" to="A3-A6"/>
    <trip id="575" type="car" depart="27417" from="gate0-D0" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="576" type="car" depart="27417" from="C15-C16" to="D3-gate3"/>
    <trip id="577" type="car" depart="27418" from="gate6-D6" to="A11-market" departLane="best" departSpeed="max"/>
    <trip id="578" type="car" depart="27418" from="gate6-D6" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="579" type="car" depart="27418" from="C0-C16" to="D8-gate8"/>
    <trip id="580" type="car" depart="27418" from="gate6-D6" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="581" type="car" depart="27419" from="D1-C1" to="B9-C9"/>
    <trip id="582" type="car" depart="27419" from="C9-B9" to="B14-A14"/>
    <trip id="583" type="car" depart="27419" from="gate0-D0" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="584" type="car" depart="27420" from="gate11-D11" to="A14-A11" departLane="best" departSpeed="max"/>
    <trip id="585" type="car" depart="27420" from="gate11-D11" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="586" type="car" depart="27420" from="gate14-D14" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="587" type="car" depart="27421" from="gate3-D3" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="588" type="van" depart="27421" from="C5-B5" to="D3-gate3"/>
    <trip id="589" type="car" depart="27422" from="C7-C8" to="D11-gate11"/>
    <trip id="590" type="car" depart="27422" from="gate8-D8" to="A3-B3" departLane="best" departSpeed="max"/>
    <trip id="591" type="car" depart="27423" from="gate14-D14" to="A8-B8" departLane="best" departSpeed="max"/>
    <trip id="592" type="car" depart="27423" from="gate11-D11" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="593" type="car" depart="27423" from="C15-C14" to="D6-gate6"/>
    <trip id="594" type="car" depart="27423" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="595" type="car" depart="27423" from="gate6-D6" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="596" type="car" depart="27425" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="597" type="car" depart="27426" from="gate6-D6" to="B3-A3" departLane="best" departSpeed="max"/>
    <trip id="598" type="car" depart="27427" from="C1-D1" to="C16-C0"/>
    <trip id="599" type="car" depart="27427" from="gate8-D8" to="B8-A8" departLane="best" departSpeed="max"/>
    <trip id="600" type="car" depart="27427" from="gate6-D6" to="A0-market" departLane="best" departSpeed="max"/>
    <trip id="601" type="car" depart="27427" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="602" type="car" depart="27429" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="603" type="car" depart="27429" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="604" type="van" depart="27429" from="gate11-D11" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="605" type="car" depart="27429" from="gate0-D0" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="606" type="car" depart="27430" from="gate8-D8" to="A6-B6" departLane="best" departSpeed="max"/>
    <trip id="607" type="car" depart="27430" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="608" type="car" depart="27432" from="C9-C8" to="C9-B9"/>
    <trip id="609" type="car" depart="27432" from="C9-D9" to="A6-market"/>
    <trip id="610" type="car" depart="27433" from="C8-C7" to="B16-C16"/>
    <trip id="611" type="car" depart="27434" from="C9-D9" to="A0-A14"/>
    <trip id="612" type="car" depart="27434" from="gate8-D8" to="A0-B0" departLane="best" departSpeed="max"/>
    <trip id="613" type="car" depart="27434" from="gate0-D0" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="614" type="car" depart="27434" from="gate8-D8" to="A6-A3" departLane="best" departSpeed="max"/>
    <trip id="615" type="car" depart="27435" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="616" type="car" depart="27435" from="gate11-D11" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="617" type="car" depart="27436" from="gate3-D3" to="A8-B8" departLane="best" departSpeed="max"/>
    <trip id="618" type="car" depart="27436" from="gate14-D14" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="619" type="car" depart="27436" from="gate11-D11" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="620" type="van" depart="27436" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="621" type="car" depart="27436" from="C14-C15" to="A6-B6"/>
    <trip id="622" type="car" depart="27437" from="C16-C0" to="market-A6"/>
    <trip id="623" type="car" depart="27438" from="gate11-D11" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="624" type="car" depart="27438" from="C16-D16" to="D14-gate14"/>
    <trip id="625" type="car" depart="27438" from="gate6-D6" to="A0-A3" departLane="best" departSpeed="max"/>
    <trip id="626" type="car" depart="27439" from="gate0-D0" to="A3-A0" departLane="best" departSpeed="max"/>
    <trip id="627" type="car" depart="27439" from="C9-C10" to="A11-B11"/>
    <trip id="628" type="car" depart="27440" from="gate6-D6" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="629" type="car" depart="27441" from="D10-C10" to="D6-gate6"/>
    <trip id="630" type="car" depart="27441" from="gate8-D8" to="A14-A11" departLane="best" departSpeed="max"/>
    <trip id="631" type="car" depart="27441" from="gate8-D8" to="B14-A14" departLane="best" departSpeed="max"/>
    <trip id="632" type="car" depart="27441" from="C12-D12" to="B6-A6"/>
    <trip id="633" type="car" depart="27443" from="C14-C13" to="A14-A0"/>
    <trip id="634" type="car" depart="27444" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="635" type="car" depart="27444" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="636" type="van" depart="27446" from="gate8-D8" to="A0-A3" departLane="best" departSpeed="max"/>
    <trip id="637" type="car" depart="27448" from="gate11-D11" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="638" type="car" depart="27448" from="C14-C13" to="A11-market"/>
    <trip id="639" type="car" depart="27449" from="gate6-D6" to="A6-A8" departLane="best" departSpeed="max"/>
    <trip id="640" type="van" depart="27449" from="gate8-D8" to="A3-A0" departLane="best" departSpeed="max"/>
    <trip id="641" type="car" depart="27449" from="C1-C0" to="B15-C15"/>
    <trip id="642" type="car" depart="27449" from="gate8-D8" to="A6-A8" departLane="best" departSpeed="max"/>
    <trip id="643" type="car" depart="27450" from="gate6-D6" to="B8-A8" departLane="best" departSpeed="max"/>
    <trip id="644" type="car" depart="27451" from="D15-C15" to="D11-gate11"/>
    <trip id="645" type="car" depart="27451" from="gate11-D11" to="A8-B8" departLane="best" departSpeed="max"/>
    <trip id="646" type="car" depart="27452" from="C15-D15" to="C13-B13"/>
    <trip id="647" type="car" depart="27452" from="gate11-D11" to="A3-B3" departLane="best" departSpeed="max"/>
    <trip id="648" type="car" depart="27452" from="C7-C8" to="D11-gate11"/>
    <trip id="649" type="car" depart="27452" from="gate3-D3" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="650" type="car" depart="27454" from="gate8-D8" to="A14-B14" departLane="best" departSpeed="max"/>
    <trip id="651" type="car" depart="27454" from="D2-C2" to="A6-B6"/>
    <trip id="652" type="car" depart="27454" from="gate6-D6" to="A14-A11" departLane="best" departSpeed="max"/>
    <trip id="653" type="van" depart="27457" from="C2-C3" to="D8-gate8"/>
    <trip id="654" type="car" depart="27457" from="gate3-D3" to="A0-B0" departLane="best" departSpeed="max"/>
    <trip id="655" type="car" depart="27458" from="gate8-D8" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="656" type="car" depart="27459" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="657" type="car" depart="27459" from="C16-C15" to="A11-A14"/>
    <trip id="658" type="car" depart="27459" from="C16-C15" to="A0-A14"/>
    <trip id="659" type="car" depart="27460" from="gate8-D8" to="A11-market" departLane="best" departSpeed="max"/>
    <trip id="660" type="car" depart="27460" from="C6-C7" to="D3-gate3"/>
    <trip id="661" type="car" depart="27460" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="662" type="car" depart="27461" from="C13-D13" to="A3-A6"/>
    <trip id="663" type="car" depart="27461" from="gate14-D14" to="A8-B8" departLane="best" departSpeed="max"/>
    <trip id="664" type="car" depart="27461" from="B9-C9" to="D0-gate0"/>
    <trip id="665" type="car" depart="27461" from="B13-C13" to="D0-gate0"/>
    <trip id="666" type="car" depart="27462" from="gate6-D6" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="667" type="car" depart="27463" from="gate8-D8" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="668" type="van" depart="27464" from="C16-B16" to="D6-gate6"/>
    <trip id="669" type="car" depart="27465" from="gate11-D11" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="670" type="car" depart="27466" from="gate8-D8" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="671" type="car" depart="27466" from="gate0-D0" to="A11-B11" departLane="best" departSpeed="max"/>
    <trip id="672" type="car" depart="27466" from="gate11-D11" to="A0-B0" departLane="best" departSpeed="max"/>
    <trip id="673" type="car" depart="27466" from="gate6-D6" to="A8-A6" departLane="best" departSpeed="max"/>
    <trip id="674" type="car" depart="27467" from="gate8-D8" to="B3-A3" departLane="best" departSpeed="max"/>
    <trip id="675" type="car" depart="27467" from="B13-C13" to="D0-gate0"/>
    <trip id="676" type="car" depart="27468" from="gate6-D6" to="A3-A0" departLane="best" departSpeed="max"/>
    <trip id="677" type="car" depart="27469" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="678" type="car" depart="27469" from="gate8-D8" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="679" type="car" depart="27469" from="gate0-D0" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="680" type="car" depart="27470" from="gate8-D8" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="681" type="car" depart="27472" from="C14-C15" to="B0-A0"/>
    <trip id="682" type="car" depart="27472" from="gate3-D3" to="A11-market" departLane="best" departSpeed="max"/>
    <trip id="683" type="van" depart="27472" from="gate11-D11" to="B14-A14" departLane="best" departSpeed="max"/>
    <trip id="684" type="van" depart="27474" from="gate8-D8" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="685" type="car" depart="27474" from="gate6-D6" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="686" type="car" depart="27475" from="gate6-D6" to="A0-market" departLane="best" departSpeed="max"/>
    <trip id="687" type="car" depart="27475" from="C6-C5" to="B8-A8"/>
    <trip id="688" type="car" depart="27475" from="B16-C16" to="D6-gate6"/>
    <trip id="689" type="car" depart="27476" from="gate8-D8" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="690" type="car" depart="27476" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="691" type="car" depart="27476" from="gate8-D8" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="692" type="car" depart="27477" from="gate11-D11" to="A0-A3" departLane="best" departSpeed="max"/>
    <trip id="693" type="car" depart="27477" from="B10-C10" to="D6-gate6"/>
    <trip id="694" type="car" depart="27477" from="C2-C3" to="D14-gate14"/>
    <trip id="695" type="car" depart="27477" from="C4-C5" to="A8-A6"/>
    <trip id="696" type="car" depart="27478" from="gate6-D6" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="697" type="car" depart="27479" from="gate14-D14" to="A11-market" departLane="best" departSpeed="max"/>
    <trip id="698" type="car" depart="27480" from="gate11-D11" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="699" type="car" depart="27481" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="700" type="car" depart="27482" from="C5-D5" to="D11-gate11"/>
    <trip id="701" type="car" depart="27483" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="702" type="car" depart="27485" from="gate8-D8" to="A8-A6" departLane="best" departSpeed="max"/>
    <trip id="703" type="car" depart="27486" from="gate8-D8" to="A3-A0" departLane="best" departSpeed="max"/>
    <trip id="704" type="car" depart="27487" from="C7-C8" to="A0-B0"/>
    <trip id="705" type="car" depart="27488" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="706" type="van" depart="27488" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="707" type="car" depart="27488" from="gate14-D14" to="A14-B14" departLane="best" departSpeed="max"/>
    <trip id="708" type="car" depart="27489" from="gate8-D8" to="A6-A3" departLane="best" departSpeed="max"/>
    <trip id="709" type="car" depart="27489" from="gate8-D8" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="710" type="car" depart="27491" from="gate11-D11" to="A14-A0" departLane="best" departSpeed="max"/>
    <trip id="711" type="car" depart="27491" from="gate11-D11" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="712" type="car" depart="27492" from="gate8-D8" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="713" type="van" depart="27492" from="gate11-D11" to="B8-A8" departLane="best" departSpeed="max"/>
    <trip id="714" type="car" depart="27493" from="C10-C9" to="D3-gate3"/>
    <trip id="715" type="car" depart="27494" from="gate0-D0" to="A6-A3" departLane="best" departSpeed="max"/>
    <trip id="716" type="car" depart="27494" from="gate8-D8" to="A11-market" departLane="best" departSpeed="max"/>
    <trip id="717" type="car" depart="27494" from="C1-D1" to="B11-A11"/>
    <trip id="718" type="car" depart="27494" from="gate8-D8" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="719" type="car" depart="27494" from="gate8-D8" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="720" type="car" depart="27495" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="721" type="car" depart="27495" from="gate8-D8" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="722" type="car" depart="27495" from="gate8-D8" to="A11-B11" departLane="best" departSpeed="max"/>
    <trip id="723" type="car" depart="27495" from="gate11-D11" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="724" type="car" depart="27496" from="gate8-D8" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="725" type="car" depart="27496" from="C10-B10" to="A3-A0"/>
    <trip id="726" type="car" depart="27496" from="gate11-D11" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="727" type="car" depart="27496" from="gate8-D8" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="728" type="car" depart="27497" from="gate8-D8" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="729" type="car" depart="27497" from="gate8-D8" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="730" type="car" depart="27498" from="C15-B15" to="A8-A6"/>
    <trip id="731" type="car" depart="27499" from="B4-C4" to="C15-C14"/>
    <trip id="732" type="car" depart="27500" from="gate8-D8" to="B3-A3" departLane="best" departSpeed="max"/>
    <trip id="733" type="car" depart="27500" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="734" type="car" depart="27500" from="gate6-D6" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="735" type="car" depart="27501" from="C9-C10" to="A8-A6"/>
    <trip id="736" type="car" depart="27501" from="C12-B12" to="D8-gate8"/>
    <trip id="737" type="car" depart="27502" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="738" type="car" depart="27502" from="gate11-D11" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="739" type="van" depart="27502" from="C12-D12" to="B16-C16"/>
    <trip id="740" type="car" depart="27502" from="gate8-D8" to="A0-B0" departLane="best" departSpeed="max"/>
    <trip id="741" type="car" depart="27503" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="742" type="car" depart="27503" from="gate3-D3" to="A0-A3" departLane="best" departSpeed="max"/>
    <trip id="743" type="car" depart="27504" from="gate8-D8" to="B0-A0" departLane="best" departSpeed="max"/>
    <trip id="744" type="car" depart="27504" from="gate11-D11" to="A11-B11" departLane="best" departSpeed="max"/>
    <trip id="745" type="car" depart="27505" from="gate6-D6" to="B0-A0" departLane="best" departSpeed="max"/>
    <trip id="746" type="car" depart="27505" from="gate6-D6" to="A3-B3" departLane="best" departSpeed="max"/>
    <trip id="747" type="car" depart="27505" from="gate11-D11" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="748" type="car" depart="27505" from="gate6-D6" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="749" type="car" depart="27506" from="C11-C10" to="D6-gate6"/>
    <trip id="750" type="car" depart="27507" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="751" type="car" depart="27507" from="gate11-D11" to="market-A6" departLane="best" departSpeed="max"/>
    <trip id="752" type="car" depart="27507" from="gate11-D11" to="A6-market" departLane="best" departSpeed="max"/>
    <trip id="753" type="car" depart="27507" from="gate0-D0" to="A6-B6" departLane="best" departSpeed="max"/>
    <trip id="754" type="car" depart="27508" from="D7-C7" to="D6-gate6"/>
    <trip id="755" type="car" depart="27508" from="gate3-D3" to="A8-A6" departLane="best" departSpeed="max"/>
    <trip id="756" type="car" depart="27509" from="gate8-D8" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="757" type="car" depart="27509" from="gate8-D8" to="A6-market" departLane="best" departSpeed="max"/>
    <trip id="758" type="car" depart="27511" from="gate8-D8" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="759" type="car" depart="27511" from="gate11-D11" to="A0-market" departLane="best" departSpeed="max"/>
    <trip id="760" type="car" depart="27512" from="gate11-D11" to="A0-market" departLane="best" departSpeed="max"/>
    <trip id="761" type="car" depart="27512" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="762" type="car" depart="27513" from="gate11-D11" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="763" type="car" depart="27513" from="C16-D16" to="B8-A8"/>
    <trip id="764" type="car" depart="27513" from="C2-B2" to="A3-A6"/>
    <trip id="765" type="car" depart="27514" from="C16-B16" to="B3-A3"/>
    <trip id="766" type="car" depart="27514" from="B12-C12" to="B10-C10"/>
    <trip id="767" type="car" depart="27515" from="gate6-D6" to="A0-market" departLane="best" departSpeed="max"/>
    <trip id="768" type="car" depart="27515" from="C13-B13" to="A11-B11"/>
    <trip id="769" type="car" depart="27515" from="C4-B4" to="D11-gate11"/>
    <trip id="770" type="car" depart="27516" from="gate8-D8" to="A3-A0" departLane="best" departSpeed="max"/>
    <trip id="771" type="car" depart="27516" from="D5-C5" to="A0-A14"/>
    <trip id="772" type="car" depart="27517" from="gate8-D8" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="773" type="car" depart="27518" from="gate6-D6" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="774" type="car" depart="27518" from="C16-C15" to="A6-market"/>
    <trip id="775" type="car" depart="27518" from="C0-C16" to="D11-gate11"/>
    <trip id="776" type="car" depart="27519" from="gate14-D14" to="A11-B11" departLane="best" departSpeed="max"/>
    <trip id="777" type="car" depart="27519" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="778" type="car" depart="27519" from="gate0-D0" to="market-A6" departLane="best" departSpeed="max"/>
    <trip id="779" type="van" depart="27520" from="gate0-D0" to="A6-A3" departLane="best" departSpeed="max"/>
    <trip id="780" type="car" depart="27520" from="C4-C5" to="B3-A3"/>
    <trip id="781" type="car" depart="27520" from="D5-C5" to="B3-A3"/>
    <trip id="782" type="car" depart="27521" from="gate8-D8" to="B3-A3" departLane="best" departSpeed="max"/>
    <trip id="783" type="car" depart="27522" from="gate11-D11" to="A8-B8" departLane="best" departSpeed="max"/>
    <trip id="784" type="car" depart="27522" from="gate3-D3" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="785" type="car" depart="27522" from="B4-C4" to="C5-B5"/>
    <trip id="786" type="van" depart="27523" from="gate6-D6" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="787" type="car" depart="27523" from="gate0-D0" to="A6-A3" departLane="best" departSpeed="max"/>
    <trip id="788" type="car" depart="27524" from="gate8-D8" to="market-A6" departLane="best" departSpeed="max"/>
    <trip id="789" type="car" depart="27525" from="gate6-D6" to="market-A6" departLane="best" departSpeed="max"/>
    <trip id="790" type="car" depart="27525" from="gate11-D11" to="A14-A11" departLane="best" departSpeed="max"/>
    <trip id="791" type="car" depart="27525" from="gate6-D6" to="A8-B8" departLane="best" departSpeed="max"/>
    <trip id="792" type="car" depart="27526" from="C5-B5" to="D0-gate0"/>
    <trip id="793" type="car" depart="27526" from="gate3-D3" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="794" type="car" depart="27526" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="795" type="car" depart="27526" from="gate8-D8" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="796" type="car" depart="27528" from="gate11-D11" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="797" type="car" depart="27528" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="798" type="car" depart="27528" from="C5-B5" to="B0-A0"/>
    <trip id="799" type="van" depart="27528" from="gate11-D11" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="800" type="car" depart="27529" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="801" type="car" depart="27529" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="802" type="van" depart="27529" from="gate8-D8" to="A8-A11" departLane="best" departSpeed="max"/>
    <trip id="803" type="car" depart="27529" from="C4-D4" to="C14-C15"/>
    <trip id="804" type="car" depart="27529" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="805" type="van" depart="27531" from="gate8-D8" to="A6-A3" departLane="best" departSpeed="max"/>
    <trip id="806" type="car" depart="27533" from="gate0-D0" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="807" type="car" depart="27533" from="C5-C4" to="B10-C10"/>
    <trip id="808" type="car" depart="27534" from="B2-C2" to="B8-A8"/>
    <trip id="809" type="car" depart="27535" from="C0-C1" to="C13-B13"/>
    <trip id="810" type="car" depart="27535" from="gate14-D14" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="811" type="car" depart="27535" from="gate0-D0" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="812" type="car" depart="27535" from="C6-C5" to="D8-gate8"/>
    <trip id="813" type="car" depart="27535" from="gate3-D3" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="814" type="car" depart="27537" from="C13-C14" to="B3-A3"/>
    <trip id="815" type="car" depart="27538" from="gate3-D3" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="816" type="car" depart="27538" from="gate8-D8" to="A11-market" departLane="best" departSpeed="max"/>
    <trip id="817" type="car" depart="27538" from="C10-D10" to="B14-A14"/>
    <trip id="818" type="car" depart="27538" from="gate8-D8" to="A3-A0" departLane="best" departSpeed="max"/>
    <trip id="819" type="car" depart="27538" from="C13-D13" to="B14-A14"/>
    <trip id="820" type="car" depart="27539" from="gate11-D11" to="B0-A0" departLane="best" departSpeed="max"/>
    <trip id="821" type="car" depart="27539" from="D12-C12" to="A3-A0"/>
    <trip id="822" type="car" depart="27539" from="gate11-D11" to="A14-A11" departLane="best" departSpeed="max"/>
    <trip id="823" type="car" depart="27540" from="C15-C14" to="A3-A6"/>
    <trip id="824" type="car" depart="27541" from="C3-C2" to="A8-A6"/>
    <trip id="825" type="van" depart="27541" from="D13-C13" to="A8-B8"/>
    <trip id="826" type="car" depart="27541" from="C12-B12" to="D6-gate6"/>
    <trip id="827" type="car" depart="27542" from="gate6-D6" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="828" type="car" depart="27544" from="B16-C16" to="A11-market"/>
    <trip id="829" type="car" depart="27544" from="B10-C10" to="A14-A11"/>
    <trip id="830" type="car" depart="27544" from="gate8-D8" to="B3-A3" departLane="best" departSpeed="max"/>
    <trip id="831" type="car" depart="27544" from="gate0-D0" to="A14-A0" departLane="best" departSpeed="max"/>
    <trip id="832" type="car" depart="27545" from="gate8-D8" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="833" type="car" depart="27545" from="C13-D13" to="C14-C13"/>
    <trip id="834" type="car" depart="27545" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="835" type="car" depart="27546" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="836" type="car" depart="27546" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="837" type="car" depart="27546" from="B9-C9" to="C13-B13"/>
    <trip id="838" type="car" depart="27546" from="C1-C2" to="A11-A8"/>
    <trip id="839" type="car" depart="27547" from="gate11-D11" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="840" type="car" depart="27547" from="gate14-D14" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="841" type="car" depart="27548" from="C5-C6" to="D0-gate0"/>
    <trip id="842" type="car" depart="27548" from="gate11-D11" to="A3-B3" departLane="best" departSpeed="max"/>
    <trip id="843" type="car" depart="27548" from="gate11-D11" to="A14-A0" departLane="best" departSpeed="max"/>
    <trip id="844" type="car" depart="27548" from="gate11-D11" to="A11-B11" departLane="best" departSpeed="max"/>
    <trip id="845" type="car" depart="27548" from="C12-C13" to="D14-gate14"/>
    <trip id="846" type="car" depart="27549" from="gate6-D6" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="847" type="van" depart="27549" from="C3-C2" to="A8-A6"/>
    <trip id="848" type="car" depart="27550" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="849" type="car" depart="27552" from="gate6-D6" to="A6-A8" departLane="best" departSpeed="max"/>
    <trip id="850" type="car" depart="27552" from="gate11-D11" to="B14-A14" departLane="best" departSpeed="max"/>
    <trip id="851" type="car" depart="27553" from="gate14-D14" to="A3-B3" departLane="best" departSpeed="max"/>
    <trip id="852" type="car" depart="27553" from="gate6-D6" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="853" type="car" depart="27553" from="gate8-D8" to="A11-B11" departLane="best" departSpeed="max"/>
    <trip id="854" type="car" depart="27554" from="gate6-D6" to="A6-A8" departLane="best" departSpeed="max"/>
    <trip id="855" type="car" depart="27554" from="gate0-D0" to="A6-market" departLane="best" departSpeed="max"/>
    <trip id="856" type="car" depart="27554" from="gate14-D14" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="857" type="car" depart="27555" from="C10-C11" to="B3-A3"/>
    <trip id="858" type="car" depart="27555" from="gate0-D0" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="859" type="car" depart="27556" from="gate8-D8" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="860" type="car" depart="27556" from="C8-C7" to="A11-B11"/>
    <trip id="861" type="car" depart="27557" from="gate8-D8" to="A0-A3" departLane="best" departSpeed="max"/>
    <trip id="862" type="car" depart="27557" from="C10-D10" to="B8-A8"/>
    <trip id="863" type="car" depart="27558" from="C10-C9" to="D11-gate11"/>
    <trip id="864" type="car" depart="27559" from="gate0-D0" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="865" type="car" depart="27559" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="866" type="car" depart="27559" from="C14-C15" to="C1-D1"/>
    <trip id="867" type="car" depart="27560" from="C1-C0" to="D11-gate11"/>
    <trip id="868" type="car" depart="27560" from="C0-C16" to="D14-gate14"/>
    <trip id="869" type="car" depart="27560" from="gate8-D8" to="A0-market" departLane="best" departSpeed="max"/>
    <trip id="870" type="car" depart="27560" from="B10-C10" to="market-A11"/>
    <trip id="871" type="car" depart="27561" from="gate6-D6" to="B14-A14" departLane="best" departSpeed="max"/>
    <trip id="872" type="car" depart="27561" from="gate6-D6" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="873" type="car" depart="27561" from="gate6-D6" to="B8-A8" departLane="best" departSpeed="max"/>
    <trip id="874" type="car" depart="27561" from="C11-C10" to="A0-A14"/>
    <trip id="875" type="car" depart="27562" from="C2-C3" to="C9-B9"/>
    <trip id="876" type="van" depart="27562" from="B16-C16" to="A0-A3"/>
    <trip id="877" type="car" depart="27563" from="C9-B9" to="A8-B8"/>
    <trip id="878" type="car" depart="27563" from="gate11-D11" to="A14-B14" departLane="best" departSpeed="max"/>
    <trip id="879" type="car" depart="27563" from="gate8-D8" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="880" type="van" depart="27564" from="C12-C13" to="B13-C13"/>
    <trip id="881" type="car" depart="27567" from="gate8-D8" to="A14-B14" departLane="best" departSpeed="max"/>
    <trip id="882" type="van" depart="27567" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="883" type="car" depart="27567" from="gate0-D0" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="884" type="car" depart="27568" from="C15-C14" to="A6-A3"/>
    <trip id="885" type="car" depart="27568" from="C12-D12" to="B13-C13"/>
    <trip id="886" type="car" depart="27568" from="gate6-D6" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="887" type="car" depart="27568" from="B10-C10" to="A0-A3"/>
    <trip id="888" type="car" depart="27570" from="gate8-D8" to="A14-B14" departLane="best" departSpeed="max"/>
    <trip id="889" type="van" depart="27570" from="C10-B10" to="A6-B6"/>
    <trip id="890" type="car" depart="27570" from="gate11-D11" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="891" type="car" depart="27572" from="gate11-D11" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="892" type="car" depart="27572" from="gate8-D8" to="A0-B0" departLane="best" departSpeed="max"/>
    <trip id="893" type="car" depart="27572" from="gate6-D6" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="894" type="car" depart="27573" from="B4-C4" to="B11-A11"/>
    <trip id="895" type="car" depart="27573" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="896" type="van" depart="27574" from="gate8-D8" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="897" type="car" depart="27574" from="gate8-D8" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="898" type="car" depart="27575" from="C9-D9" to="A14-A11"/>
    <trip id="899" type="car" depart="27575" from="C5-D5" to="D3-gate3"/>
    <trip id="900" type="car" depart="27575" from="gate0-D0" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="901" type="car" depart="27575" from="gate11-D11" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="902" type="car" depart="27575" from="C15-B15" to="D6-gate6"/>
    <trip id="903" type="car" depart="27576" from="C14-C13" to="D3-gate3"/>
    <trip id="904" type="car" depart="27576" from="gate6-D6" to="market-A6" departLane="best" departSpeed="max"/>
    <trip id="905" type="car" depart="27577" from="gate0-D0" to="A6-A3" departLane="best" departSpeed="max"/>
    <trip id="906" type="car" depart="27577" from="C15-D15" to="A3-A6"/>
    <trip id="907" type="car" depart="27578" from="gate11-D11" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="908" type="car" depart="27580" from="C13-D13" to="A8-B8"/>
    <trip id="909" type="van" depart="27580" from="gate8-D8" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="910" type="car" depart="27580" from="C3-C2" to="A11-A8"/>
    <trip id="911" type="car" depart="27580" from="gate6-D6" to="A14-B14" departLane="best" departSpeed="max"/>
    <trip id="912" type="car" depart="27581" from="gate11-D11" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="913" type="car" depart="27583" from="gate11-D11" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="914" type="car" depart="27583" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="915" type="car" depart="27583" from="C13-D13" to="A8-A6"/>
    <trip id="916" type="car" depart="27584" from="C9-D9" to="B3-A3"/>
    <trip id="917" type="van" depart="27584" from="B10-C10" to="D14-gate14"/>
    <trip id="918" type="car" depart="27585" from="D7-C7" to="D14-gate14"/>
    <trip id="919" type="car" depart="27586" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="920" type="car" depart="27586" from="gate8-D8" to="A11-market" departLane="best" departSpeed="max"/>
    <trip id="921" type="car" depart="27586" from="C4-D4" to="A3-A0"/>
    <trip id="922" type="car" depart="27587" from="C12-B12" to="B8-A8"/>
    <trip id="923" type="car" depart="27587" from="C2-C3" to="market-A11"/>
    <trip id="924" type="car" depart="27587" from="gate8-D8" to="A6-market" departLane="best" departSpeed="max"/>
    <trip id="925" type="car" depart="27587" from="C7-C8" to="B11-A11"/>
    <trip id="926" type="car" depart="27588" from="D12-C12" to="D11-gate11"/>
    <trip id="927" type="car" depart="27589" from="B5-C5" to="D14-gate14"/>
    <trip id="928" type="car" depart="27589" from="gate8-D8" to="A6-B6" departLane="best" departSpeed="max"/>
    <trip id="929" type="car" depart="27589" from="C12-B12" to="market-A0"/>
    <trip id="930" type="car" depart="27591" from="gate6-D6" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="931" type="car" depart="27591" from="gate14-D14" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="932" type="car" depart="27593" from="D13-C13" to="A3-A0"/>
    <trip id="933" type="car" depart="27593" from="B16-C16" to="A6-A8"/>
    <trip id="934" type="car" depart="27594" from="gate8-D8" to="A3-B3" departLane="best" departSpeed="max"/>
    <trip id="935" type="car" depart="27594" from="gate0-D0" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="936" type="car" depart="27594" from="C14-C13" to="A6-A3"/>
    <trip id="937" type="car" depart="27595" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="938" type="car" depart="27597" from="gate8-D8" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="939" type="car" depart="27597" from="gate6-D6" to="B0-A0" departLane="best" departSpeed="max"/>
    <trip id="940" type="car" depart="27597" from="C1-C0" to="C2-B2"/>
    <trip id="941" type="car" depart="27599" from="gate8-D8" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="942" type="car" depart="27599" from="C7-C8" to="D11-gate11"/>
    <trip id="943" type="car" depart="27599" from="gate11-D11" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="944" type="car" depart="27599" from="gate6-D6" to="A6-A3" departLane="best" departSpeed="max"/>
    <trip id="945" type="van" depart="27599" from="gate6-D6" to="B0-A0" departLane="best" departSpeed="max"/>
    <trip id="946" type="car" depart="27599" from="C10-C11" to="A6-A8"/>
    <trip id="947" type="car" depart="27600" from="gate3-D3" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="948" type="car" depart="27600" from="D1-C1" to="C5-D5"/>
    <trip id="949" type="car" depart="27600" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="950" type="car" depart="27602" from="C2-C3" to="B11-A11"/>
    <trip id="951" type="car" depart="27604" from="C3-C2" to="C1-C0"/>
    <trip id="952" type="van" depart="27604" from="gate6-D6" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="953" type="car" depart="27605" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="954" type="van" depart="27605" from="gate11-D11" to="B14-A14" departLane="best" departSpeed="max"/>
    <trip id="955" type="car" depart="27605" from="gate11-D11" to="A8-B8" departLane="best" departSpeed="max"/>
    <trip id="956" type="car" depart="27605" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="957" type="van" depart="27605" from="gate3-D3" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="958" type="car" depart="27605" from="gate8-D8" to="A8-A11" departLane="best" departSpeed="max"/>
    <trip id="959" type="car" depart="27606" from="C5-C6" to="D0-gate0"/>
    <trip id="960" type="car" depart="27607" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="961" type="car" depart="27607" from="C2-C1" to="D8-gate8"/>
    <trip id="962" type="car" depart="27609" from="C13-C14" to="B14-A14"/>
    <trip id="963" type="car" depart="27609" from="C1-C2" to="D14-gate14"/>
    <trip id="964" type="car" depart="27609" from="C14-C15" to="C13-C12"/>
    <trip id="965" type="car" depart="27609" from="gate0-D0" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="966" type="car" depart="27609" from="gate11-D11" to="A0-B0" departLane="best" departSpeed="max"/>
    <trip id="967" type="car" depart="27611" from="gate11-D11" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="968" type="car" depart="27611" from="gate11-D11" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="969" type="car" depart="27611" from="C12-B12" to="D11-gate11"/>
    <trip id="970" type="car" depart="27611" from="gate6-D6" to="B0-A0" departLane="best" departSpeed="max"/>
    <trip id="971" type="car" depart="27612" from="gate8-D8" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="972" type="car" depart="27613" from="C15-B15" to="C2-D2"/>
    <trip id="973" type="car" depart="27613" from="gate6-D6" to="B8-A8" departLane="best" departSpeed="max"/>
    <trip id="974" type="car" depart="27613" from="C6-C5" to="D14-gate14"/>
    <trip id="975" type="car" depart="27614" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="976" type="car" depart="27614" from="gate6-D6" to="B8-A8" departLane="best" departSpeed="max"/>
    <trip id="977" type="car" depart="27614" from="gate8-D8" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="978" type="car" depart="27614" from="C1-C2" to="D14-gate14"/>
    <trip id="979" type="car" depart="27614" from="C10-C9" to="C8-C9"/>
    <trip id="980" type="car" depart="27615" from="gate11-D11" to="B14-A14" departLane="best" departSpeed="max"/>
    <trip id="981" type="car" depart="27616" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="982" type="car" depart="27616" from="B2-C2" to="D6-gate6"/>
    <trip id="983" type="car" depart="27616" from="C13-C12" to="B6-A6"/>
    <trip id="984" type="car" depart="27617" from="C14-C13" to="B6-A6"/>
    <trip id="985" type="car" depart="27617" from="gate8-D8" to="A3-B3" departLane="best" departSpeed="max"/>
    <trip id="986" type="car" depart="27618" from="C10-D10" to="D8-gate8"/>
    <trip id="987" type="car" depart="27618" from="gate11-D11" to="market-A6" departLane="best" departSpeed="max"/>
    <trip id="988" type="car" depart="27619" from="C13-B13" to="A11-market"/>
    <trip id="989" type="car" depart="27620" from="gate11-D11" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="990" type="car" depart="27621" from="gate8-D8" to="market-A6" departLane="best" departSpeed="max"/>
    <trip id="991" type="car" depart="27622" from="gate8-D8" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="992" type="car" depart="27622" from="gate8-D8" to="A14-A11" departLane="best" departSpeed="max"/>
    <trip id="993" type="car" depart="27622" from="C13-C14" to="D14-gate14"/>
    <trip id="994" type="car" depart="27623" from="gate14-D14" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="995" type="car" depart="27623" from="gate8-D8" to="B14-A14" departLane="best" departSpeed="max"/>
    <trip id="996" type="car" depart="27623" from="gate3-D3" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="997" type="car" depart="27624" from="C7-D7" to="A11-A14"/>
    <trip id="998" type="car" depart="27624" from="C13-C14" to="A11-A14"/>
    <trip id="999" type="car" depart="27626" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="1000" type="car" depart="27626" from="D9-C9" to="C13-C12"/>
    <trip id="1001" type="car" depart="27627" from="C0-C16" to="C13-C14"/>
    <trip id="1002" type="car" depart="27628" from="C15-C16" to="market-A0"/>
    <trip id="1003" type="car" depart="27628" from="gate11-D11" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="1004" type="van" depart="27629" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1005" type="car" depart="27629" from="gate11-D11" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="1006" type="car" depart="27629" from="C5-D5" to="C15-B15"/>
    <trip id="1007" type="car" depart="27629" from="C13-B13" to="C16-C0"/>
    <trip id="1008" type="car" depart="27629" from="C4-B4" to="D0-gate0"/>
    <trip id="1009" type="car" depart="27630" from="C10-B10" to="A14-B14"/>
    <trip id="1010" type="car" depart="27630" from="gate11-D11" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1011" type="car" depart="27631" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1012" type="car" depart="27631" from="gate11-D11" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="1013" type="car" depart="27631" from="gate0-D0" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="1014" type="van" depart="27632" from="gate8-D8" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1015" type="car" depart="27633" from="gate11-D11" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="1016" type="car" depart="27633" from="gate11-D11" to="A8-A11" departLane="best" departSpeed="max"/>
    <trip id="1017" type="car" depart="27633" from="C8-C7" to="A3-A6"/>
    <trip id="1018" type="van" depart="27633" from="gate0-D0" to="A8-A6" departLane="best" departSpeed="max"/>
    <trip id="1019" type="car" depart="27633" from="gate8-D8" to="B0-A0" departLane="best" departSpeed="max"/>
    <trip id="1020" type="car" depart="27634" from="gate8-D8" to="A0-B0" departLane="best" departSpeed="max"/>
    <trip id="1021" type="car" depart="27634" from="gate8-D8" to="market-A6" departLane="best" departSpeed="max"/>
    <trip id="1022" type="car" depart="27635" from="gate0-D0" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="1023" type="car" depart="27636" from="gate11-D11" to="A3-B3" departLane="best" departSpeed="max"/>
    <trip id="1024" type="van" depart="27636" from="gate8-D8" to="A14-B14" departLane="best" departSpeed="max"/>
    <trip id="1025" type="car" depart="27637" from="gate6-D6" to="market-A6" departLane="best" departSpeed="max"/>
    <trip id="1026" type="car" depart="27638" from="gate8-D8" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1027" type="car" depart="27638" from="C7-D7" to="A6-market"/>
    <trip id="1028" type="car" depart="27638" from="C4-C5" to="D0-gate0"/>
    <trip id="1029" type="car" depart="27638" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1030" type="car" depart="27638" from="C14-C15" to="D11-gate11"/>
    <trip id="1031" type="car" depart="27640" from="C15-C16" to="A11-A14"/>
    <trip id="1032" type="car" depart="27640" from="gate3-D3" to="A11-market" departLane="best" departSpeed="max"/>
    <trip id="1033" type="car" depart="27640" from="gate11-D11" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="1034" type="car" depart="27640" from="C6-C7" to="B0-A0"/>
    <trip id="1035" type="car" depart="27641" from="D2-C2" to="A6-B6"/>
    <trip id="1036" type="car" depart="27642" from="C13-C14" to="A8-B8"/>
    <trip id="1037" type="car" depart="27642" from="C7-D7" to="D8-gate8"/>
    <trip id="1038" type="car" depart="27642" from="C15-C16" to="A0-market"/>
    <trip id="1039" type="van" depart="27643" from="gate11-D11" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="1040" type="car" depart="27644" from="gate8-D8" to="B14-A14" departLane="best" departSpeed="max"/>
    <trip id="1041" type="car" depart="27645" from="C3-C2" to="D8-gate8"/>
    <trip id="1042" type="car" depart="27647" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="1043" type="car" depart="27647" from="D10-C10" to="D11-gate11"/>
    <trip id="1044" type="car" depart="27650" from="C5-C4" to="B0-A0"/>
    <trip id="1045" type="car" depart="27650" from="D9-C9" to="A8-B8"/>
    <trip id="1046" type="van" depart="27650" from="C5-C6" to="D6-gate6"/>
    <trip id="1047" type="car" depart="27650" from="gate14-D14" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="1048" type="car" depart="27650" from="gate0-D0" to="A0-A3" departLane="best" departSpeed="max"/>
    <trip id="1049" type="car" depart="27651" from="gate14-D14" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="1050" type="car" depart="27651" from="C4-D4" to="C2-D2"/>
    <trip id="1051" type="car" depart="27651" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1052" type="car" depart="27652" from="gate3-D3" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1053" type="car" depart="27652" from="C10-D10" to="D0-gate0"/>
    <trip id="1054" type="car" depart="27652" from="gate6-D6" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1055" type="car" depart="27655" from="gate14-D14" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="1056" type="car" depart="27656" from="gate8-D8" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="1057" type="car" depart="27656" from="B12-C12" to="A14-A11"/>
    <trip id="1058" type="car" depart="27657" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1059" type="car" depart="27657" from="gate11-D11" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="1060" type="car" depart="27659" from="gate14-D14" to="A8-B8" departLane="best" departSpeed="max"/>
    <trip id="1061" type="car" depart="27659" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1062" type="car" depart="27659" from="B9-C9" to="A11-market"/>
    <trip id="1063" type="car" depart="27659" from="C0-C16" to="A11-market"/>
    <trip id="1064" type="car" depart="27659" from="B12-C12" to="B11-A11"/>
    <trip id="1065" type="car" depart="27659" from="gate8-D8" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="1066" type="car" depart="27660" from="gate8-D8" to="B8-A8" departLane="best" departSpeed="max"/>
    <trip id="1067" type="car" depart="27660" from="gate11-D11" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="1068" type="car" depart="27661" from="gate6-D6" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1069" type="car" depart="27661" from="C14-C13" to="A14-A11"/>
    <trip id="1070" type="car" depart="27661" from="D12-C12" to="A14-A11"/>
    <trip id="1071" type="van" depart="27661" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1072" type="car" depart="27661" from="C12-C13" to="D3-gate3"/>
    <trip id="1073" type="car" depart="27661" from="C2-B2" to="D3-gate3"/>
    <trip id="1074" type="car" depart="27661" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="1075" type="car" depart="27663" from="gate11-D11" to="A11-B11" departLane="best" departSpeed="max"/>
    <trip id="1076" type="car" depart="27663" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1077" type="car" depart="27663" from="gate6-D6" to="A3-A0" departLane="best" departSpeed="max"/>
    <trip id="1078" type="car" depart="27663" from="C2-C1" to="A0-B0"/>
    <trip id="1079" type="car" depart="27663" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1080" type="van" depart="27664" from="gate8-D8" to="A0-B0" departLane="best" departSpeed="max"/>
    <trip id="1081" type="car" depart="27664" from="gate11-D11" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="1082" type="car" depart="27664" from="C0-C16" to="D6-gate6"/>
    <trip id="1083" type="car" depart="27665" from="gate11-D11" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="1084" type="car" depart="27666" from="gate3-D3" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="1085" type="car" depart="27667" from="gate8-D8" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="1086" type="car" depart="27668" from="B9-C9" to="A8-A11"/>
    <trip id="1087" type="car" depart="27669" from="gate14-D14" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="1088" type="car" depart="27669" from="gate8-D8" to="B8-A8" departLane="best" departSpeed="max"/>
    <trip id="1089" type="car" depart="27670" from="D5-C5" to="A0-A14"/>
    <trip id="1090" type="car" depart="27670" from="C9-C10" to="A11-B11"/>
    <trip id="1091" type="car" depart="27670" from="gate8-D8" to="A14-A0" departLane="best" departSpeed="max"/>
    <trip id="1092" type="car" depart="27670" from="gate8-D8" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="1093" type="van" depart="27670" from="C14-C15" to="A14-A0"/>
    <trip id="1094" type="car" depart="27670" from="gate11-D11" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="1095" type="car" depart="27671" from="C15-C14" to="market-A6"/>
    <trip id="1096" type="car" depart="27672" from="C13-B13" to="D8-gate8"/>
    <trip id="1097" type="car" depart="27673" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1098" type="car" depart="27673" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1099" type="car" depart="27675" from="gate0-D0" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="1100" type="car" depart="27675" from="C1-C0" to="D14-gate14"/>
    <trip id="1101" type="car" depart="27675" from="gate14-D14" to="B0-A0" departLane="best" departSpeed="max"/>
    <trip id="1102" type="car" depart="27677" from="B12-C12" to="market-A0"/>
    <trip id="1103" type="car" depart="27677" from="gate6-D6" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1104" type="car" depart="27677" from="B16-C16" to="A3-A6"/>
    <trip id="1105" type="car" depart="27678" from="gate8-D8" to="A0-A3" departLane="best" departSpeed="max"/>
    <trip id="1106" type="car" depart="27678" from="gate6-D6" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1107" type="car" depart="27678" from="D5-C5" to="D0-gate0"/>
    <trip id="1108" type="car" depart="27679" from="D4-C4" to="C7-D7"/>
    <trip id="1109" type="car" depart="27680" from="gate0-D0" to="A8-B8" departLane="best" departSpeed="max"/>
    <trip id="1110" type="car" depart="27680" from="gate3-D3" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="1111" type="car" depart="27680" from="C9-C10" to="A8-A6"/>
    <trip id="1112" type="car" depart="27681" from="gate6-D6" to="A6-A3" departLane="best" departSpeed="max"/>
    <trip id="1113" type="car" depart="27681" from="B10-C10" to="D0-gate0"/>
    <trip id="1114" type="car" depart="27681" from="C8-C7" to="A6-A8"/>
    <trip id="1115" type="car" depart="27682" from="C0-C1" to="A6-A3"/>
    <trip id="1116" type="car" depart="27682" from="gate8-D8" to="A11-market" departLane="best" departSpeed="max"/>
    <trip id="1117" type="car" depart="27683" from="gate11-D11" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="1118" type="car" depart="27683" from="D1-C1" to="A8-A6"/>
    <trip id="1119" type="car" depart="27683" from="C16-B16" to="A8-B8"/>
    <trip id="1120" type="car" depart="27683" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1121" type="car" depart="27684" from="gate8-D8" to="A3-B3" departLane="best" departSpeed="max"/>
    <trip id="1122" type="car" depart="27684" from="gate8-D8" to="A11-B11" departLane="best" departSpeed="max"/>
    <trip id="1123" type="car" depart="27687" from="C6-C5" to="D8-gate8"/>
    <trip id="1124" type="car" depart="27687" from="C15-C16" to="D3-gate3"/>
    <trip id="1125" type="car" depart="27687" from="C7-D7" to="B11-A11"/>
    <trip id="1126" type="car" depart="27687" from="gate6-D6" to="B3-A3" departLane="best" departSpeed="max"/>
    <trip id="1127" type="car" depart="27687" from="B2-C2" to="D6-gate6"/>
    <trip id="1128" type="car" depart="27687" from="gate11-D11" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="1129" type="car" depart="27690" from="gate8-D8" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="1130" type="car" depart="27690" from="gate8-D8" to="A14-A0" departLane="best" departSpeed="max"/>
    <trip id="1131" type="car" depart="27691" from="gate11-D11" to="A3-B3" departLane="best" departSpeed="max"/>
    <trip id="1132" type="car" depart="27691" from="gate0-D0" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="1133" type="car" depart="27693" from="gate11-D11" to="A6-A8" departLane="best" departSpeed="max"/>
    <trip id="1134" type="car" depart="27693" from="C14-C13" to="A11-A14"/>
    <trip id="1135" type="car" depart="27693" from="gate6-D6" to="A6-A3" departLane="best" departSpeed="max"/>
    <trip id="1136" type="car" depart="27693" from="D16-C16" to="market-A6"/>
    <trip id="1137" type="car" depart="27694" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1138" type="car" depart="27694" from="C5-C4" to="B8-A8"/>
    <trip id="1139" type="car" depart="27696" from="gate8-D8" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="1140" type="car" depart="27696" from="gate8-D8" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1141" type="car" depart="27696" from="C10-B10" to="A6-B6"/>
    <trip id="1142" type="van" depart="27697" from="gate0-D0" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1143" type="car" depart="27697" from="gate6-D6" to="A0-A3" departLane="best" departSpeed="max"/>
    <trip id="1144" type="car" depart="27698" from="gate6-D6" to="A6-B6" departLane="best" departSpeed="max"/>
    <trip id="1145" type="van" depart="27699" from="C9-C8" to="market-A0"/>
    <trip id="1146" type="car" depart="27699" from="D13-C13" to="D3-gate3"/>
    <trip id="1147" type="car" depart="27700" from="gate11-D11" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="1148" type="car" depart="27700" from="gate6-D6" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1149" type="car" depart="27701" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1150" type="car" depart="27701" from="C12-C13" to="A6-market"/>
    <trip id="1151" type="car" depart="27701" from="C9-C8" to="B11-A11"/>
    <trip id="1152" type="car" depart="27701" from="gate11-D11" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1153" type="car" depart="27701" from="B2-C2" to="A8-B8"/>
    <trip id="1154" type="car" depart="27701" from="C16-B16" to="D14-gate14"/>
    <trip id="1155" type="car" depart="27701" from="C10-D10" to="market-A11"/>
    <trip id="1156" type="car" depart="27702" from="gate8-D8" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="1157" type="car" depart="27702" from="gate11-D11" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="1158" type="car" depart="27703" from="gate8-D8" to="market-A6" departLane="best" departSpeed="max"/>
    <trip id="1159" type="car" depart="27703" from="gate11-D11" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="1160" type="car" depart="27703" from="gate8-D8" to="A0-market" departLane="best" departSpeed="max"/>
    <trip id="1161" type="car" depart="27704" from="gate6-D6" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="1162" type="car" depart="27704" from="gate11-D11" to="A11-B11" departLane="best" departSpeed="max"/>
    <trip id="1163" type="car" depart="27705" from="gate8-D8" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1164" type="car" depart="27705" from="gate8-D8" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1165" type="car" depart="27706" from="gate6-D6" to="A11-B11" departLane="best" departSpeed="max"/>
    <trip id="1166" type="car" depart="27707" from="gate8-D8" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="1167" type="car" depart="27707" from="C5-C4" to="A8-A11"/>
    <trip id="1168" type="car" depart="27708" from="C10-B10" to="D8-gate8"/>
    <trip id="1169" type="car" depart="27708" from="gate0-D0" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="1170" type="car" depart="27708" from="D2-C2" to="market-A0"/>
    <trip id="1171" type="car" depart="27708" from="C16-C0" to="D0-gate0"/>
    <trip id="1172" type="car" depart="27709" from="gate8-D8" to="B0-A0" departLane="best" departSpeed="max"/>
    <trip id="1173" type="car" depart="27709" from="C10-C9" to="market-A11"/>
    <trip id="1174" type="car" depart="27711" from="D15-C15" to="D3-gate3"/>
    <trip id="1175" type="car" depart="27711" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1176" type="car" depart="27712" from="D4-C4" to="A0-market"/>
    <trip id="1177" type="van" depart="27712" from="gate3-D3" to="A6-A8" departLane="best" departSpeed="max"/>
    <trip id="1178" type="car" depart="27712" from="gate3-D3" to="B3-A3" departLane="best" departSpeed="max"/>
    <trip id="1179" type="car" depart="27713" from="gate6-D6" to="A14-A0" departLane="best" departSpeed="max"/>
    <trip id="1180" type="car" depart="27713" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1181" type="car" depart="27714" from="gate3-D3" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="1182" type="car" depart="27716" from="gate11-D11" to="A0-market" departLane="best" departSpeed="max"/>
    <trip id="1183" type="van" depart="27716" from="gate8-D8" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="1184" type="car" depart="27716" from="gate8-D8" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="1185" type="car" depart="27716" from="C4-B4" to="C13-C14"/>
    <trip id="1186" type="car" depart="27717" from="gate8-D8" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1187" type="car" depart="27717" from="C10-C11" to="D1-C1"/>
    <trip id="1188" type="car" depart="27718" from="C2-C1" to="A0-A14"/>
    <trip id="1189" type="car" depart="27719" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1190" type="car" depart="27719" from="gate11-D11" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="1191" type="car" depart="27719" from="gate3-D3" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1192" type="car" depart="27720" from="B16-C16" to="A3-B3"/>
    <trip id="1193" type="van" depart="27720" from="D16-C16" to="D3-gate3"/>
    <trip id="1194" type="car" depart="27721" from="gate11-D11" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1195" type="car" depart="27721" from="gate8-D8" to="A8-A11" departLane="best" departSpeed="max"/>
    <trip id="1196" type="van" depart="27721" from="C13-C12" to="A0-A14"/>
    <trip id="1197" type="car" depart="27722" from="gate6-D6" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="1198" type="car" depart="27722" from="C2-B2" to="D11-gate11"/>
    <trip id="1199" type="car" depart="27722" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1200" type="van" depart="27722" from="gate11-D11" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1201" type="car" depart="27723" from="C16-D16" to="A3-A6"/>
    <trip id="1202" type="car" depart="27723" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1203" type="car" depart="27725" from="gate8-D8" to="A14-A0" departLane="best" departSpeed="max"/>
    <trip id="1204" type="car" depart="27725" from="gate11-D11" to="A11-market" departLane="best" departSpeed="max"/>
    <trip id="1205" type="car" depart="27725" from="gate11-D11" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1206" type="car" depart="27726" from="C16-B16" to="A11-B11"/>
    <trip id="1207" type="car" depart="27727" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="1208" type="van" depart="27727" from="gate6-D6" to="A11-market" departLane="best" departSpeed="max"/>
    <trip id="1209" type="car" depart="27728" from="gate8-D8" to="B14-A14" departLane="best" departSpeed="max"/>
    <trip id="1210" type="car" depart="27728" from="gate11-D11" to="A6-A3" departLane="best" departSpeed="max"/>
    <trip id="1211" type="car" depart="27729" from="gate8-D8" to="A6-market" departLane="best" departSpeed="max"/>
    <trip id="1212" type="van" depart="27729" from="B10-C10" to="A6-B6"/>
    <trip id="1213" type="car" depart="27729" from="gate3-D3" to="A3-A0" departLane="best" departSpeed="max"/>
    <trip id="1214" type="van" depart="27730" from="gate0-D0" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="1215" type="car" depart="27730" from="gate11-D11" to="A14-B14" departLane="best" departSpeed="max"/>
    <trip id="1216" type="car" depart="27731" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1217" type="car" depart="27731" from="gate0-D0" to="A8-A6" departLane="best" departSpeed="max"/>
    <trip id="1218" type="car" depart="27731" from="C16-C0" to="C10-D10"/>
    <trip id="1219" type="car" depart="27731" from="gate0-D0" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1220" type="car" depart="27731" from="C8-C7" to="D11-gate11"/>
    <trip id="1221" type="car" depart="27732" from="gate8-D8" to="A14-A11" departLane="best" departSpeed="max"/>
    <trip id="1222" type="car" depart="27733" from="gate0-D0" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="1223" type="car" depart="27733" from="gate0-D0" to="A14-B14" departLane="best" departSpeed="max"/>
    <trip id="1224" type="car" depart="27736" from="C4-D4" to="A8-B8"/>
    <trip id="1225" type="car" depart="27737" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="1226" type="car" depart="27737" from="C7-D7" to="market-A6"/>
    <trip id="1227" type="car" depart="27737" from="C2-B2" to="D14-gate14"/>
    <trip id="1228" type="car" depart="27737" from="B12-C12" to="D3-gate3"/>
    <trip id="1229" type="car" depart="27737" from="C5-C6" to="C12-C13"/>
    <trip id="1230" type="car" depart="27738" from="gate8-D8" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="1231" type="car" depart="27738" from="gate11-D11" to="B3-A3" departLane="best" departSpeed="max"/>
    <trip id="1232" type="car" depart="27738" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1233" type="car" depart="27739" from="gate8-D8" to="A0-market" departLane="best" departSpeed="max"/>
    <trip id="1234" type="car" depart="27739" from="C5-B5" to="D3-gate3"/>
    <trip id="1235" type="car" depart="27740" from="gate3-D3" to="A6-B6" departLane="best" departSpeed="max"/>
    <trip id="1236" type="car" depart="27741" from="gate11-D11" to="A0-market" departLane="best" departSpeed="max"/>
    <trip id="1237" type="car" depart="27741" from="C4-C5" to="market-A0"/>
    <trip id="1238" type="car" depart="27741" from="gate0-D0" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1239" type="car" depart="27742" from="gate14-D14" to="A11-B11" departLane="best" departSpeed="max"/>
    <trip id="1240" type="car" depart="27742" from="B13-C13" to="B11-A11"/>
    <trip id="1241" type="car" depart="27742" from="D7-C7" to="A6-B6"/>
    <trip id="1242" type="car" depart="27743" from="gate11-D11" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="1243" type="car" depart="27744" from="C15-D15" to="D0-gate0"/>
    <trip id="1244" type="car" depart="27745" from="gate11-D11" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="1245" type="car" depart="27745" from="C1-C2" to="A11-market"/>
    <trip id="1246" type="car" depart="27745" from="gate3-D3" to="A6-A8" departLane="best" departSpeed="max"/>
    <trip id="1247" type="car" depart="27745" from="gate8-D8" to="A14-A11" departLane="best" departSpeed="max"/>
    <trip id="1248" type="car" depart="27746" from="gate11-D11" to="B8-A8" departLane="best" departSpeed="max"/>
    <trip id="1249" type="car" depart="27746" from="C6-C7" to="D13-C13"/>
    <trip id="1250" type="car" depart="27747" from="gate11-D11" to="B0-A0" departLane="best" departSpeed="max"/>
    <trip id="1251" type="car" depart="27747" from="C15-C14" to="A0-B0"/>
    <trip id="1252" type="car" depart="27747" from="gate0-D0" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1253" type="car" depart="27747" from="gate3-D3" to="B3-A3" departLane="best" departSpeed="max"/>
    <trip id="1254" type="car" depart="27747" from="C13-D13" to="A3-A6"/>
    <trip id="1255" type="car" depart="27748" from="gate11-D11" to="A14-A11" departLane="best" departSpeed="max"/>
    <trip id="1256" type="car" depart="27748" from="gate14-D14" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1257" type="car" depart="27748" from="gate11-D11" to="A8-A11" departLane="best" departSpeed="max"/>
    <trip id="1258" type="car" depart="27748" from="gate8-D8" to="A14-A11" departLane="best" departSpeed="max"/>
    <trip id="1259" type="car" depart="27748" from="gate6-D6" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1260" type="car" depart="27748" from="gate8-D8" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="1261" type="van" depart="27749" from="gate11-D11" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="1262" type="car" depart="27749" from="gate11-D11" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="1263" type="car" depart="27750" from="gate11-D11" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="1264" type="car" depart="27750" from="C0-C1" to="B3-A3"/>
    <trip id="1265" type="car" depart="27750" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1266" type="car" depart="27751" from="gate11-D11" to="A6-A8" departLane="best" departSpeed="max"/>
    <trip id="1267" type="car" depart="27752" from="gate3-D3" to="A8-A6" departLane="best" departSpeed="max"/>
    <trip id="1268" type="car" depart="27753" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1269" type="car" depart="27753" from="C15-C16" to="B11-A11"/>
    <trip id="1270" type="car" depart="27754" from="gate8-D8" to="A8-A11" departLane="best" departSpeed="max"/>
    <trip id="1271" type="car" depart="27754" from="gate0-D0" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1272" type="car" depart="27754" from="C10-C9" to="B8-A8"/>
    <trip id="1273" type="car" depart="27755" from="C5-C4" to="A0-A14"/>
    <trip id="1274" type="car" depart="27755" from="gate8-D8" to="A3-B3" departLane="best" departSpeed="max"/>
    <trip id="1275" type="car" depart="27758" from="gate3-D3" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="1276" type="van" depart="27759" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1277" type="car" depart="27759" from="D12-C12" to="D0-gate0"/>
    <trip id="1278" type="car" depart="27760" from="D5-C5" to="D8-gate8"/>
    <trip id="1279" type="car" depart="27760" from="gate11-D11" to="A11-B11" departLane="best" departSpeed="max"/>
    <trip id="1280" type="car" depart="27760" from="gate11-D11" to="B8-A8" departLane="best" departSpeed="max"/>
    <trip id="1281" type="car" depart="27760" from="gate8-D8" to="B14-A14" departLane="best" departSpeed="max"/>
    <trip id="1282" type="car" depart="27762" from="C9-B9" to="D8-gate8"/>
    <trip id="1283" type="car" depart="27762" from="gate11-D11" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="1284" type="car" depart="27762" from="C9-D9" to="D14-gate14"/>
    <trip id="1285" type="van" depart="27764" from="gate0-D0" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="1286" type="car" depart="27764" from="gate8-D8" to="B3-A3" departLane="best" departSpeed="max"/>
    <trip id="1287" type="car" depart="27764" from="C4-B4" to="D3-gate3"/>
    <trip id="1288" type="car" depart="27765" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1289" type="car" depart="27766" from="gate8-D8" to="A0-A3" departLane="best" departSpeed="max"/>
    <trip id="1290" type="car" depart="27766" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1291" type="car" depart="27768" from="gate11-D11" to="A6-B6" departLane="best" departSpeed="max"/>
    <trip id="1292" type="car" depart="27768" from="C10-D10" to="A0-A3"/>
    <trip id="1293" type="car" depart="27769" from="C6-C5" to="D0-gate0"/>
    <trip id="1294" type="car" depart="27769" from="C7-D7" to="D3-gate3"/>
    <trip id="1295" type="car" depart="27770" from="C6-C5" to="B0-A0"/>
    <trip id="1296" type="car" depart="27770" from="gate14-D14" to="A3-A0" departLane="best" departSpeed="max"/>
    <trip id="1297" type="car" depart="27771" from="C16-C0" to="A8-A11"/>
    <trip id="1298" type="car" depart="27771" from="gate6-D6" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="1299" type="car" depart="27772" from="gate11-D11" to="A0-market" departLane="best" departSpeed="max"/>
    <trip id="1300" type="car" depart="27772" from="C15-D15" to="D3-gate3"/>
    <trip id="1301" type="car" depart="27772" from="gate0-D0" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="1302" type="car" depart="27773" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1303" type="car" depart="27774" from="gate11-D11" to="A0-B0" departLane="best" departSpeed="max"/>
    <trip id="1304" type="car" depart="27774" from="gate8-D8" to="market-A6" departLane="best" departSpeed="max"/>
    <trip id="1305" type="car" depart="27775" from="gate8-D8" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="1306" type="car" depart="27776" from="gate6-D6" to="A6-A3" departLane="best" departSpeed="max"/>
    <trip id="1307" type="car" depart="27776" from="gate8-D8" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="1308" type="car" depart="27777" from="C9-B9" to="A14-A0"/>
    <trip id="1309" type="car" depart="27777" from="C12-C13" to="D9-C9"/>
    <trip id="1310" type="car" depart="27777" from="C6-C5" to="D6-gate6"/>
    <trip id="1311" type="car" depart="27777" from="gate8-D8" to="B8-A8" departLane="best" departSpeed="max"/>
    <trip id="1312" type="car" depart="27778" from="gate14-D14" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="1313" type="car" depart="27778" from="gate0-D0" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="1314" type="van" depart="27778" from="gate3-D3" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1315" type="van" depart="27779" from="gate8-D8" to="A14-A0" departLane="best" departSpeed="max"/>
    <trip id="1316" type="car" depart="27779" from="C9-D9" to="A14-A0"/>
    <trip id="1317" type="car" depart="27779" from="gate0-D0" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="1318" type="car" depart="27779" from="C14-C13" to="D14-gate14"/>
    <trip id="1319" type="car" depart="27780" from="C12-D12" to="B8-A8"/>
    <trip id="1320" type="car" depart="27781" from="gate0-D0" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="1321" type="car" depart="27781" from="gate11-D11" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1322" type="car" depart="27783" from="C8-C9" to="market-A6"/>
    <trip id="1323" type="car" depart="27783" from="D1-C1" to="D3-gate3"/>
    <trip id="1324" type="car" depart="27783" from="C5-B5" to="D16-C16"/>
    <trip id="1325" type="car" depart="27783" from="C2-C1" to="D6-gate6"/>
    <trip id="1326" type="van" depart="27784" from="C15-C16" to="B3-A3"/>
    <trip id="1327" type="car" depart="27784" from="gate11-D11" to="A11-market" departLane="best" departSpeed="max"/>
    <trip id="1328" type="car" depart="27784" from="gate11-D11" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="1329" type="car" depart="27784" from="gate0-D0" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="1330" type="car" depart="27784" from="gate14-D14" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1331" type="car" depart="27785" from="gate8-D8" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="1332" type="car" depart="27785" from="D1-C1" to="D6-gate6"/>
    <trip id="1333" type="car" depart="27785" from="gate11-D11" to="A14-A11" departLane="best" departSpeed="max"/>
    <trip id="1334" type="car" depart="27785" from="C15-C14" to="D6-gate6"/>
    <trip id="1335" type="car" depart="27786" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1336" type="van" depart="27786" from="gate11-D11" to="A6-A8" departLane="best" departSpeed="max"/>
    <trip id="1337" type="car" depart="27787" from="C13-C14" to="A6-A8"/>
    <trip id="1338" type="car" depart="27787" from="D4-C4" to="D0-gate0"/>
    <trip id="1339" type="car" depart="27787" from="B15-C15" to="D6-gate6"/>
    <trip id="1340" type="car" depart="27787" from="gate6-D6" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="1341" type="car" depart="27788" from="C1-C0" to="A8-A6"/>
    <trip id="1342" type="car" depart="27788" from="gate11-D11" to="A6-market" departLane="best" departSpeed="max"/>
    <trip id="1343" type="car" depart="27788" from="gate8-D8" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="1344" type="car" depart="27789" from="gate6-D6" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="1345" type="car" depart="27789" from="C12-C13" to="D11-gate11"/>
    <trip id="1346" type="car" depart="27790" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1347" type="car" depart="27790" from="C10-D10" to="A11-A14"/>
    <trip id="1348" type="car" depart="27790" from="gate8-D8" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="1349" type="car" depart="27791" from="C4-C5" to="market-A0"/>
    <trip id="1350" type="car" depart="27791" from="C7-D7" to="A8-A6"/>
    <trip id="1351" type="car" depart="27791" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1352" type="van" depart="27791" from="C10-C9" to="A6-B6"/>
    <trip id="1353" type="car" depart="27791" from="gate6-D6" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1354" type="car" depart="27792" from="gate11-D11" to="B3-A3" departLane="best" departSpeed="max"/>
    <trip id="1355" type="car" depart="27792" from="gate11-D11" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="1356" type="car" depart="27792" from="gate0-D0" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="1357" type="car" depart="27792" from="gate6-D6" to="A6-B6" departLane="best" departSpeed="max"/>
    <trip id="1358" type="car" depart="27792" from="C15-C16" to="D3-gate3"/>
    <trip id="1359" type="car" depart="27793" from="gate8-D8" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="1360" type="car" depart="27793" from="gate6-D6" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="1361" type="car" depart="27793" from="gate6-D6" to="A14-B14" departLane="best" departSpeed="max"/>
    <trip id="1362" type="van" depart="27794" from="gate0-D0" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="1363" type="car" depart="27795" from="gate11-D11" to="B14-A14" departLane="best" departSpeed="max"/>
    <trip id="1364" type="car" depart="27795" from="C15-C14" to="D14-gate14"/>
    <trip id="1365" type="car" depart="27796" from="C2-C1" to="C2-D2"/>
    <trip id="1366" type="car" depart="27796" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1367" type="car" depart="27796" from="gate8-D8" to="B8-A8" departLane="best" departSpeed="max"/>
    <trip id="1368" type="van" depart="27796" from="C16-C0" to="B14-A14"/>
    <trip id="1369" type="car" depart="27797" from="gate11-D11" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="1370" type="car" depart="27797" from="gate8-D8" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="1371" type="car" depart="27797" from="gate11-D11" to="A11-market" departLane="best" departSpeed="max"/>
    <trip id="1372" type="car" depart="27798" from="D13-C13" to="C6-C7"/>
    <trip id="1373" type="car" depart="27798" from="gate3-D3" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="1374" type="car" depart="27798" from="C2-C1" to="D0-gate0"/>
    <trip id="1375" type="car" depart="27799" from="C7-C8" to="B11-A11"/>
    <trip id="1376" type="car" depart="27799" from="gate11-D11" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="1377" type="car" depart="27799" from="gate14-D14" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1378" type="car" depart="27799" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1379" type="car" depart="27800" from="gate11-D11" to="A11-market" departLane="best" departSpeed="max"/>
    <trip id="1380" type="car" depart="27802" from="gate0-D0" to="A8-A11" departLane="best" departSpeed="max"/>
    <trip id="1381" type="car" depart="27802" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1382" type="car" depart="27802" from="gate8-D8" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1383" type="car" depart="27803" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1384" type="car" depart="27803" from="B2-C2" to="C16-B16"/>
    <trip id="1385" type="car" depart="27804" from="gate11-D11" to="A14-B14" departLane="best" departSpeed="max"/>
    <trip id="1386" type="car" depart="27804" from="C8-C9" to="A11-market"/>
    <trip id="1387" type="car" depart="27804" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1388" type="car" depart="27806" from="C15-C14" to="B8-A8"/>
    <trip id="1389" type="car" depart="27806" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1390" type="car" depart="27806" from="gate11-D11" to="A11-B11" departLane="best" departSpeed="max"/>
    <trip id="1391" type="car" depart="27807" from="gate6-D6" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1392" type="car" depart="27807" from="C9-D9" to="B11-A11"/>
    <trip id="1393" type="car" depart="27807" from="C11-C10" to="D3-gate3"/>
    <trip id="1394" type="car" depart="27807" from="C7-C6" to="C2-C3"/>
    <trip id="1395" type="car" depart="27808" from="gate0-D0" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="1396" type="car" depart="27808" from="C2-C1" to="A8-B8"/>
    <trip id="1397" type="van" depart="27808" from="gate11-D11" to="A0-A3" departLane="best" departSpeed="max"/>
    <trip id="1398" type="car" depart="27809" from="C12-D12" to="B3-A3"/>
    <trip id="1399" type="car" depart="27809" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1400" type="van" depart="27809" from="gate14-D14" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1401" type="car" depart="27809" from="gate11-D11" to="A11-B11" departLane="best" departSpeed="max"/>
    <trip id="1402" type="car" depart="27810" from="B4-C4" to="A8-A11"/>
    <trip id="1403" type="car" depart="27810" from="gate6-D6" to="B8-A8" departLane="best" departSpeed="max"/>
    <trip id="1404" type="car" depart="27812" from="gate11-D11" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1405" type="car" depart="27812" from="gate11-D11" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="1406" type="car" depart="27812" from="gate6-D6" to="A14-A0" departLane="best" departSpeed="max"/>
    <trip id="1407" type="car" depart="27813" from="gate11-D11" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="1408" type="van" depart="27813" from="gate0-D0" to="A3-B3" departLane="best" departSpeed="max"/>
    <trip id="1409" type="car" depart="27815" from="C13-D13" to="market-A0"/>
    <trip id="1410" type="car" depart="27815" from="C12-C13" to="A3-A0"/>
    <trip id="1411" type="car" depart="27815" from="gate8-D8" to="A0-B0" departLane="best" departSpeed="max"/>
    <trip id="1412" type="car" depart="27815" from="D9-C9" to="A3-A6"/>
    <trip id="1413" type="car" depart="27817" from="B5-C5" to="A8-A11"/>
    <trip id="1414" type="car" depart="27819" from="gate3-D3" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1415" type="car" depart="27819" from="C1-C0" to="C3-C2"/>
    <trip id="1416" type="van" depart="27819" from="gate8-D8" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="1417" type="car" depart="27820" from="gate3-D3" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1418" type="car" depart="27820" from="C13-D13" to="A0-A14"/>
    <trip id="1419" type="car" depart="27820" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1420" type="car" depart="27821" from="gate8-D8" to="B3-A3" departLane="best" departSpeed="max"/>
    <trip id="1421" type="car" depart="27821" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1422" type="car" depart="27821" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1423" type="car" depart="27822" from="gate0-D0" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="1424" type="car" depart="27822" from="gate6-D6" to="A14-A11" departLane="best" departSpeed="max"/>
    <trip id="1425" type="car" depart="27822" from="C12-C13" to="D6-gate6"/>
    <trip id="1426" type="car" depart="27824" from="gate11-D11" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="1427" type="car" depart="27824" from="C16-B16" to="A6-A3"/>
    <trip id="1428" type="car" depart="27826" from="gate8-D8" to="A14-A0" departLane="best" departSpeed="max"/>
    <trip id="1429" type="car" depart="27826" from="gate0-D0" to="B0-A0" departLane="best" departSpeed="max"/>
    <trip id="1430" type="car" depart="27826" from="B4-C4" to="D0-gate0"/>
    <trip id="1431" type="car" depart="27826" from="gate11-D11" to="A0-B0" departLane="best" departSpeed="max"/>
    <trip id="1432" type="car" depart="27827" from="gate11-D11" to="A14-B14" departLane="best" departSpeed="max"/>
    <trip id="1433" type="car" depart="27828" from="B9-C9" to="A8-A6"/>
    <trip id="1434" type="van" depart="27828" from="C9-B9" to="A14-A11"/>
    <trip id="1435" type="car" depart="27829" from="C13-C12" to="D6-gate6"/>
    <trip id="1436" type="van" depart="27829" from="gate14-D14" to="B0-A0" departLane="best" departSpeed="max"/>
    <trip id="1437" type="car" depart="27829" from="gate8-D8" to="B8-A8" departLane="best" departSpeed="max"/>
    <trip id="1438" type="car" depart="27830" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1439" type="car" depart="27830" from="gate8-D8" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1440" type="car" depart="27832" from="gate6-D6" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="1441" type="van" depart="27833" from="gate8-D8" to="A0-A3" departLane="best" departSpeed="max"/>
    <trip id="1442" type="car" depart="27835" from="gate0-D0" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="1443" type="car" depart="27835" from="gate0-D0" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1444" type="car" depart="27836" from="gate8-D8" to="A8-A6" departLane="best" departSpeed="max"/>
    <trip id="1445" type="car" depart="27836" from="gate11-D11" to="A0-market" departLane="best" departSpeed="max"/>
    <trip id="1446" type="car" depart="27836" from="B5-C5" to="D11-gate11"/>
    <trip id="1447" type="car" depart="27836" from="B2-C2" to="D6-gate6"/>
    <trip id="1448" type="car" depart="27837" from="gate0-D0" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1449" type="car" depart="27837" from="C7-C6" to="D14-gate14"/>
    <trip id="1450" type="car" depart="27837" from="C6-C5" to="A8-A11"/>
    <trip id="1451" type="car" depart="27837" from="gate8-D8" to="A6-A3" departLane="best" departSpeed="max"/>
    <trip id="1452" type="car" depart="27838" from="gate8-D8" to="A6-B6" departLane="best" departSpeed="max"/>
    <trip id="1453" type="car" depart="27838" from="gate0-D0" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="1454" type="car" depart="27839" from="gate11-D11" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="1455" type="car" depart="27839" from="gate3-D3" to="A11-market" departLane="best" departSpeed="max"/>
    <trip id="1456" type="car" depart="27839" from="gate0-D0" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1457" type="car" depart="27839" from="gate8-D8" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="1458" type="car" depart="27840" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1459" type="car" depart="27841" from="gate8-D8" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1460" type="car" depart="27841" from="gate8-D8" to="A14-A11" departLane="best" departSpeed="max"/>
    <trip id="1461" type="car" depart="27842" from="gate0-D0" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="1462" type="car" depart="27842" from="gate6-D6" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1463" type="car" depart="27843" from="C9-C8" to="D0-gate0"/>
    <trip id="1464" type="car" depart="27845" from="gate11-D11" to="B0-A0" departLane="best" departSpeed="max"/>
    <trip id="1465" type="car" depart="27846" from="gate6-D6" to="A6-B6" departLane="best" departSpeed="max"/>
    <trip id="1466" type="car" depart="27846" from="gate3-D3" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1467" type="car" depart="27846" from="gate6-D6" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1468" type="car" depart="27846" from="C0-C1" to="A14-A11"/>
    <trip id="1469" type="car" depart="27847" from="B12-C12" to="D0-gate0"/>
    <trip id="1470" type="car" depart="27848" from="gate14-D14" to="A8-A11" departLane="best" departSpeed="max"/>
    <trip id="1471" type="car" depart="27848" from="gate3-D3" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1472" type="van" depart="27848" from="gate8-D8" to="A8-B8" departLane="best" departSpeed="max"/>
    <trip id="1473" type="car" depart="27849" from="gate8-D8" to="A6-A8" departLane="best" departSpeed="max"/>
    <trip id="1474" type="car" depart="27850" from="gate11-D11" to="A14-A11" departLane="best" departSpeed="max"/>
    <trip id="1475" type="car" depart="27850" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="1476" type="car" depart="27850" from="C13-B13" to="market-A0"/>
    <trip id="1477" type="car" depart="27851" from="gate11-D11" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="1478" type="car" depart="27852" from="C7-D7" to="D0-gate0"/>
    <trip id="1479" type="car" depart="27853" from="D5-C5" to="A8-A11"/>
    <trip id="1480" type="car" depart="27853" from="D12-C12" to="A0-B0"/>
    <trip id="1481" type="car" depart="27854" from="gate8-D8" to="A8-A6" departLane="best" departSpeed="max"/>
    <trip id="1482" type="car" depart="27855" from="gate14-D14" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1483" type="car" depart="27855" from="C4-C5" to="A14-B14"/>
    <trip id="1484" type="car" depart="27856" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1485" type="car" depart="27856" from="C16-D16" to="A11-market"/>
    <trip id="1486" type="car" depart="27857" from="C10-C11" to="A3-A0"/>
    <trip id="1487" type="car" depart="27857" from="gate8-D8" to="B8-A8" departLane="best" departSpeed="max"/>
    <trip id="1488" type="car" depart="27857" from="gate8-D8" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="1489" type="car" depart="27858" from="gate0-D0" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="1490" type="car" depart="27858" from="gate8-D8" to="A6-B6" departLane="best" departSpeed="max"/>
    <trip id="1491" type="car" depart="27858" from="gate8-D8" to="A3-A0" departLane="best" departSpeed="max"/>
    <trip id="1492" type="car" depart="27858" from="C14-C13" to="C11-C10"/>
    <trip id="1493" type="van" depart="27859" from="gate6-D6" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="1494" type="van" depart="27859" from="C2-B2" to="A0-A3"/>
    <trip id="1495" type="car" depart="27861" from="gate8-D8" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="1496" type="car" depart="27863" from="C7-C8" to="A8-A6"/>
    <trip id="1497" type="car" depart="27864" from="D10-C10" to="A8-A11"/>
    <trip id="1498" type="car" depart="27864" from="C16-B16" to="B6-A6"/>
    <trip id="1499" type="car" depart="27864" from="gate0-D0" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="1500" type="van" depart="27864" from="C4-D4" to="C5-C6"/>
    <trip id="1501" type="car" depart="27865" from="C6-C7" to="D0-gate0"/>
    <trip id="1502" type="van" depart="27865" from="C9-D9" to="D6-gate6"/>
    <trip id="1503" type="car" depart="27865" from="C4-C5" to="B0-A0"/>
    <trip id="1504" type="car" depart="27867" from="gate8-D8" to="B14-A14" departLane="best" departSpeed="max"/>
    <trip id="1505" type="car" depart="27867" from="gate6-D6" to="A0-A3" departLane="best" departSpeed="max"/>
    <trip id="1506" type="car" depart="27868" from="gate0-D0" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="1507" type="car" depart="27868" from="gate6-D6" to="A11-market" departLane="best" departSpeed="max"/>
    <trip id="1508" type="car" depart="27868" from="gate3-D3" to="A0-B0" departLane="best" departSpeed="max"/>
    <trip id="1509" type="car" depart="27868" from="gate11-D11" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1510" type="van" depart="27868" from="gate0-D0" to="A0-B0" departLane="best" departSpeed="max"/>
    <trip id="1511" type="car" depart="27869" from="gate14-D14" to="A8-A6" departLane="best" departSpeed="max"/>
    <trip id="1512" type="car" depart="27869" from="C1-D1" to="C3-C2"/>
    <trip id="1513" type="car" depart="27870" from="gate8-D8" to="A0-B0" departLane="best" departSpeed="max"/>
    <trip id="1514" type="van" depart="27870" from="B9-C9" to="C4-C5"/>
    <trip id="1515" type="car" depart="27870" from="C7-D7" to="B4-C4"/>
    <trip id="1516" type="car" depart="27871" from="gate8-D8" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="1517" type="car" depart="27871" from="gate11-D11" to="A8-B8" departLane="best" departSpeed="max"/>
    <trip id="1518" type="car" depart="27872" from="gate6-D6" to="A3-B3" departLane="best" departSpeed="max"/>
    <trip id="1519" type="car" depart="27873" from="gate14-D14" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="1520" type="car" depart="27874" from="C15-C14" to="A6-A8"/>
    <trip id="1521" type="car" depart="27874" from="C5-D5" to="A3-B3"/>
    <trip id="1522" type="car" depart="27875" from="gate3-D3" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="1523" type="car" depart="27875" from="gate11-D11" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="1524" type="car" depart="27875" from="gate8-D8" to="B14-A14" departLane="best" departSpeed="max"/>
    <trip id="1525" type="car" depart="27875" from="gate11-D11" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="1526" type="car" depart="27875" from="gate0-D0" to="A6-A8" departLane="best" departSpeed="max"/>
    <trip id="1527" type="car" depart="27876" from="D7-C7" to="A8-B8"/>
    <trip id="1528" type="car" depart="27876" from="gate0-D0" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="1529" type="van" depart="27877" from="B2-C2" to="A14-B14"/>
    <trip id="1530" type="car" depart="27877" from="C13-C12" to="D8-gate8"/>
    <trip id="1531" type="van" depart="27878" from="C12-D12" to="A14-A11"/>
    <trip id="1532" type="van" depart="27878" from="gate14-D14" to="B8-A8" departLane="best" departSpeed="max"/>
    <trip id="1533" type="car" depart="27880" from="C9-D9" to="D6-gate6"/>
    <trip id="1534" type="car" depart="27882" from="gate8-D8" to="B0-A0" departLane="best" departSpeed="max"/>
    <trip id="1535" type="car" depart="27882" from="gate11-D11" to="A11-market" departLane="best" departSpeed="max"/>
    <trip id="1536" type="car" depart="27882" from="C13-C14" to="B6-A6"/>
    <trip id="1537" type="car" depart="27883" from="gate11-D11" to="B8-A8" departLane="best" departSpeed="max"/>
    <trip id="1538" type="car" depart="27883" from="D13-C13" to="D11-gate11"/>
    <trip id="1539" type="car" depart="27884" from="gate11-D11" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="1540" type="car" depart="27885" from="gate11-D11" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="1541" type="car" depart="27885" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1542" type="car" depart="27885" from="C9-C10" to="A3-B3"/>
    <trip id="1543" type="car" depart="27886" from="C12-C13" to="C16-C0"/>
    <trip id="1544" type="car" depart="27887" from="C13-B13" to="A14-A0"/>
    <trip id="1545" type="car" depart="27887" from="gate11-D11" to="A0-A3" departLane="best" departSpeed="max"/>
    <trip id="1546" type="car" depart="27887" from="gate3-D3" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="1547" type="car" depart="27887" from="C9-C8" to="A8-A6"/>
    <trip id="1548" type="car" depart="27887" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1549" type="car" depart="27887" from="D16-C16" to="A14-A11"/>
    <trip id="1550" type="car" depart="27888" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1551" type="car" depart="27888" from="C5-B5" to="D14-gate14"/>
    <trip id="1552" type="car" depart="27888" from="gate8-D8" to="A8-B8" departLane="best" departSpeed="max"/>
    <trip id="1553" type="car" depart="27888" from="gate8-D8" to="A8-A11" departLane="best" departSpeed="max"/>
    <trip id="1554" type="car" depart="27889" from="C10-C11" to="D11-gate11"/>
    <trip id="1555" type="car" depart="27889" from="gate14-D14" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="1556" type="car" depart="27889" from="gate6-D6" to="A8-A11" departLane="best" departSpeed="max"/>
    <trip id="1557" type="van" depart="27889" from="gate8-D8" to="A6-B6" departLane="best" departSpeed="max"/>
    <trip id="1558" type="car" depart="27889" from="C5-D5" to="A0-A14"/>
    <trip id="1559" type="car" depart="27890" from="C16-C0" to="D14-gate14"/>
    <trip id="1560" type="car" depart="27891" from="gate14-D14" to="market-A6" departLane="best" departSpeed="max"/>
    <trip id="1561" type="car" depart="27894" from="gate8-D8" to="A0-market" departLane="best" departSpeed="max"/>
    <trip id="1562" type="car" depart="27895" from="C13-C12" to="A8-B8"/>
    <trip id="1563" type="car" depart="27895" from="gate0-D0" to="A6-A8" departLane="best" departSpeed="max"/>
    <trip id="1564" type="car" depart="27895" from="C9-B9" to="D14-gate14"/>
    <trip id="1565" type="car" depart="27895" from="gate6-D6" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1566" type="car" depart="27895" from="C15-C16" to="A3-A6"/>
    <trip id="1567" type="car" depart="27895" from="C3-C2" to="A3-B3"/>
    <trip id="1568" type="car" depart="27895" from="gate11-D11" to="A11-B11" departLane="best" departSpeed="max"/>
    <trip id="1569" type="car" depart="27897" from="C0-C16" to="A6-A8"/>
    <trip id="1570" type="car" depart="27898" from="gate11-D11" to="A3-A0" departLane="best" departSpeed="max"/>
    <trip id="1571" type="car" depart="27898" from="C13-C14" to="D8-gate8"/>
    <trip id="1572" type="car" depart="27898" from="gate8-D8" to="B0-A0" departLane="best" departSpeed="max"/>
    <trip id="1573" type="car" depart="27899" from="C0-C1" to="B0-A0"/>
    <trip id="1574" type="car" depart="27899" from="C5-C6" to="B12-C12"/>
    <trip id="1575" type="car" depart="27899" from="gate11-D11" to="A3-A0" departLane="best" departSpeed="max"/>
    <trip id="1576" type="car" depart="27901" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1577" type="car" depart="27901" from="gate11-D11" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="1578" type="car" depart="27901" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1579" type="van" depart="27902" from="gate11-D11" to="A8-A6" departLane="best" departSpeed="max"/>
    <trip id="1580" type="car" depart="27902" from="gate14-D14" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1581" type="car" depart="27903" from="gate8-D8" to="B8-A8" departLane="best" departSpeed="max"/>
    <trip id="1582" type="car" depart="27903" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1583" type="car" depart="27903" from="gate8-D8" to="A14-B14" departLane="best" departSpeed="max"/>
    <trip id="1584" type="car" depart="27904" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1585" type="car" depart="27904" from="C13-C12" to="D14-gate14"/>
    <trip id="1586" type="car" depart="27904" from="gate11-D11" to="A14-A11" departLane="best" departSpeed="max"/>
    <trip id="1587" type="car" depart="27904" from="gate0-D0" to="A11-market" departLane="best" departSpeed="max"/>
    <trip id="1588" type="car" depart="27904" from="gate3-D3" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1589" type="car" depart="27905" from="gate8-D8" to="market-A6" departLane="best" departSpeed="max"/>
    <trip id="1590" type="car" depart="27905" from="gate8-D8" to="A6-B6" departLane="best" departSpeed="max"/>
    <trip id="1591" type="car" depart="27906" from="gate8-D8" to="B3-A3" departLane="best" departSpeed="max"/>
    <trip id="1592" type="car" depart="27906" from="gate8-D8" to="A14-A11" departLane="best" departSpeed="max"/>
    <trip id="1593" type="car" depart="27906" from="D5-C5" to="A11-A14"/>
    <trip id="1594" type="van" depart="27906" from="gate0-D0" to="A6-market" departLane="best" departSpeed="max"/>
    <trip id="1595" type="car" depart="27907" from="gate8-D8" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1596" type="car" depart="27907" from="gate3-D3" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1597" type="car" depart="27908" from="gate11-D11" to="A8-B8" departLane="best" departSpeed="max"/>
    <trip id="1598" type="car" depart="27908" from="C9-D9" to="A14-B14"/>
    <trip id="1599" type="car" depart="27908" from="gate0-D0" to="A0-B0" departLane="best" departSpeed="max"/>
    <trip id="1600" type="car" depart="27909" from="gate6-D6" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1601" type="van" depart="27909" from="B10-C10" to="D14-gate14"/>
    <trip id="1602" type="car" depart="27909" from="gate8-D8" to="A0-market" departLane="best" departSpeed="max"/>
    <trip id="1603" type="car" depart="27910" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1604" type="car" depart="27910" from="gate11-D11" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1605" type="car" depart="27910" from="C2-C1" to="B8-A8"/>
    <trip id="1606" type="van" depart="27911" from="gate0-D0" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="1607" type="car" depart="27911" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="1608" type="car" depart="27912" from="C10-D10" to="D8-gate8"/>
    <trip id="1609" type="car" depart="27912" from="B15-C15" to="D0-gate0"/>
    <trip id="1610" type="car" depart="27912" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1611" type="car" depart="27912" from="gate8-D8" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="1612" type="car" depart="27912" from="gate11-D11" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1613" type="car" depart="27913" from="C12-D12" to="D3-gate3"/>
    <trip id="1614" type="car" depart="27913" from="gate6-D6" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1615" type="van" depart="27913" from="gate3-D3" to="A8-B8" departLane="best" departSpeed="max"/>
    <trip id="1616" type="car" depart="27914" from="gate14-D14" to="A14-A11" departLane="best" departSpeed="max"/>
    <trip id="1617" type="car" depart="27914" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1618" type="car" depart="27915" from="gate3-D3" to="A6-A3" departLane="best" departSpeed="max"/>
    <trip id="1619" type="car" depart="27916" from="gate6-D6" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="1620" type="car" depart="27916" from="C2-C1" to="A8-A6"/>
    <trip id="1621" type="car" depart="27917" from="gate11-D11" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1622" type="car" depart="27917" from="gate8-D8" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="1623" type="car" depart="27917" from="gate3-D3" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="1624" type="car" depart="27917" from="gate11-D11" to="A3-B3" departLane="best" departSpeed="max"/>
    <trip id="1625" type="car" depart="27918" from="C3-C2" to="A3-A0"/>
    <trip id="1626" type="car" depart="27918" from="gate6-D6" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1627" type="car" depart="27919" from="C10-C11" to="D3-gate3"/>
    <trip id="1628" type="car" depart="27919" from="D5-C5" to="C7-C8"/>
    <trip id="1629" type="car" depart="27920" from="gate11-D11" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="1630" type="car" depart="27920" from="gate0-D0" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="1631" type="car" depart="27920" from="C14-C15" to="D3-gate3"/>
    <trip id="1632" type="car" depart="27920" from="gate11-D11" to="A0-market" departLane="best" departSpeed="max"/>
    <trip id="1633" type="car" depart="27920" from="D4-C4" to="C15-B15"/>
    <trip id="1634" type="van" depart="27920" from="C13-C12" to="C9-D9"/>
    <trip id="1635" type="car" depart="27920" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1636" type="van" depart="27921" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1637" type="car" depart="27922" from="C9-D9" to="C16-C0"/>
    <trip id="1638" type="car" depart="27922" from="gate11-D11" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="1639" type="car" depart="27922" from="gate0-D0" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="1640" type="car" depart="27922" from="gate6-D6" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1641" type="car" depart="27922" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1642" type="van" depart="27923" from="C16-B16" to="B0-A0"/>
    <trip id="1643" type="car" depart="27923" from="gate0-D0" to="B0-A0" departLane="best" departSpeed="max"/>
    <trip id="1644" type="van" depart="27924" from="gate8-D8" to="A0-B0" departLane="best" departSpeed="max"/>
    <trip id="1645" type="car" depart="27924" from="gate8-D8" to="A8-B8" departLane="best" departSpeed="max"/>
    <trip id="1646" type="car" depart="27924" from="gate8-D8" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="1647" type="car" depart="27926" from="D15-C15" to="B14-A14"/>
    <trip id="1648" type="car" depart="27926" from="gate8-D8" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="1649" type="car" depart="27926" from="B9-C9" to="A11-B11"/>
    <trip id="1650" type="car" depart="27927" from="gate11-D11" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="1651" type="car" depart="27928" from="gate11-D11" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="1652" type="car" depart="27928" from="gate6-D6" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="1653" type="car" depart="27928" from="gate6-D6" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1654" type="car" depart="27929" from="gate11-D11" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1655" type="van" depart="27929" from="C4-B4" to="D11-gate11"/>
    <trip id="1656" type="car" depart="27931" from="gate11-D11" to="A11-market" departLane="best" departSpeed="max"/>
    <trip id="1657" type="car" depart="27932" from="gate11-D11" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="1658" type="car" depart="27932" from="C16-B16" to="D8-gate8"/>
    <trip id="1659" type="car" depart="27932" from="gate14-D14" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="1660" type="van" depart="27933" from="gate11-D11" to="A11-B11" departLane="best" departSpeed="max"/>
    <trip id="1661" type="car" depart="27934" from="B9-C9" to="A14-A11"/>
    <trip id="1662" type="car" depart="27934" from="gate11-D11" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="1663" type="car" depart="27935" from="B9-C9" to="market-A0"/>
    <trip id="1664" type="car" depart="27936" from="D10-C10" to="B8-A8"/>
    <trip id="1665" type="car" depart="27936" from="C13-C14" to="B11-A11"/>
    <trip id="1666" type="car" depart="27936" from="gate11-D11" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="1667" type="car" depart="27936" from="gate6-D6" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="1668" type="car" depart="27937" from="C16-B16" to="D8-gate8"/>
    <trip id="1669" type="car" depart="27937" from="D16-C16" to="B0-A0"/>
    <trip id="1670" type="car" depart="27937" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1671" type="car" depart="27938" from="gate0-D0" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1672" type="car" depart="27938" from="gate8-D8" to="B3-A3" departLane="best" departSpeed="max"/>
    <trip id="1673" type="car" depart="27938" from="gate8-D8" to="A14-A0" departLane="best" departSpeed="max"/>
    <trip id="1674" type="car" depart="27938" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1675" type="car" depart="27939" from="gate0-D0" to="B0-A0" departLane="best" departSpeed="max"/>
    <trip id="1676" type="car" depart="27939" from="C5-B5" to="C1-C0"/>
    <trip id="1677" type="car" depart="27940" from="B9-C9" to="D6-gate6"/>
    <trip id="1678" type="car" depart="27940" from="D16-C16" to="C0-C1"/>
    <trip id="1679" type="car" depart="27940" from="gate6-D6" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="1680" type="car" depart="27941" from="C13-B13" to="A3-B3"/>
    <trip id="1681" type="car" depart="27942" from="C8-C9" to="A0-market"/>
    <trip id="1682" type="car" depart="27942" from="gate11-D11" to="A8-A11" departLane="best" departSpeed="max"/>
    <trip id="1683" type="car" depart="27942" from="gate6-D6" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="1684" type="car" depart="27942" from="gate3-D3" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="1685" type="car" depart="27942" from="B10-C10" to="D11-gate11"/>
    <trip id="1686" type="car" depart="27943" from="C7-D7" to="A11-B11"/>
    <trip id="1687" type="car" depart="27943" from="C13-C14" to="A11-market"/>
    <trip id="1688" type="car" depart="27943" from="gate6-D6" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="1689" type="car" depart="27943" from="gate8-D8" to="market-A6" departLane="best" departSpeed="max"/>
    <trip id="1690" type="car" depart="27943" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1691" type="car" depart="27944" from="gate8-D8" to="A3-A0" departLane="best" departSpeed="max"/>
    <trip id="1692" type="car" depart="27944" from="gate14-D14" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1693" type="car" depart="27944" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1694" type="car" depart="27945" from="C15-C14" to="B8-A8"/>
    <trip id="1695" type="car" depart="27945" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1696" type="van" depart="27945" from="C5-C4" to="D6-gate6"/>
    <trip id="1697" type="car" depart="27946" from="C10-C11" to="B14-A14"/>
    <trip id="1698" type="car" depart="27946" from="gate11-D11" to="A6-A8" departLane="best" departSpeed="max"/>
    <trip id="1699" type="car" depart="27946" from="gate8-D8" to="A6-A8" departLane="best" departSpeed="max"/>
    <trip id="1700" type="car" depart="27946" from="gate11-D11" to="A14-A0" departLane="best" departSpeed="max"/>
    <trip id="1701" type="van" depart="27947" from="gate11-D11" to="A6-A8" departLane="best" departSpeed="max"/>
    <trip id="1702" type="car" depart="27947" from="gate8-D8" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="1703" type="car" depart="27948" from="B12-C12" to="B0-A0"/>
    <trip id="1704" type="car" depart="27948" from="C8-C7" to="B14-A14"/>
    <trip id="1705" type="car" depart="27948" from="gate11-D11" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="1706" type="van" depart="27948" from="gate3-D3" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="1707" type="car" depart="27948" from="gate8-D8" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="1708" type="car" depart="27949" from="gate6-D6" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="1709" type="car" depart="27949" from="gate0-D0" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="1710" type="car" depart="27949" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1711" type="car" depart="27949" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1712" type="car" depart="27951" from="gate0-D0" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="1713" type="car" depart="27951" from="gate8-D8" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="1714" type="car" depart="27952" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1715" type="car" depart="27952" from="D7-C7" to="B0-A0"/>
    <trip id="1716" type="car" depart="27952" from="C4-B4" to="market-A11"/>
    <trip id="1717" type="car" depart="27952" from="gate0-D0" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1718" type="car" depart="27952" from="C13-D13" to="D6-gate6"/>
    <trip id="1719" type="car" depart="27952" from="C9-B9" to="C14-C15"/>
    <trip id="1720" type="car" depart="27953" from="gate3-D3" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1721" type="car" depart="27954" from="gate11-D11" to="A14-A11" departLane="best" departSpeed="max"/>
    <trip id="1722" type="car" depart="27954" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1723" type="car" depart="27954" from="B5-C5" to="A3-A6"/>
    <trip id="1724" type="car" depart="27955" from="C10-C11" to="A14-A0"/>
    <trip id="1725" type="car" depart="27955" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1726" type="car" depart="27956" from="gate11-D11" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="1727" type="car" depart="27956" from="C1-D1" to="A6-B6"/>
    <trip id="1728" type="car" depart="27956" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1729" type="car" depart="27956" from="gate11-D11" to="B8-A8" departLane="best" departSpeed="max"/>
    <trip id="1730" type="car" depart="27956" from="gate11-D11" to="A0-market" departLane="best" departSpeed="max"/>
    <trip id="1731" type="car" depart="27956" from="gate11-D11" to="A0-A3" departLane="best" departSpeed="max"/>
    <trip id="1732" type="car" depart="27956" from="C6-C5" to="A14-A11"/>
    <trip id="1733" type="car" depart="27957" from="gate0-D0" to="A0-A3" departLane="best" departSpeed="max"/>
    <trip id="1734" type="car" depart="27957" from="gate11-D11" to="A8-A6" departLane="best" departSpeed="max"/>
    <trip id="1735" type="car" depart="27957" from="B12-C12" to="D15-C15"/>
    <trip id="1736" type="car" depart="27958" from="gate11-D11" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="1737" type="car" depart="27958" from="gate6-D6" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1738" type="car" depart="27958" from="C10-C9" to="A3-B3"/>
    <trip id="1739" type="car" depart="27959" from="C10-D10" to="D0-gate0"/>
    <trip id="1740" type="car" depart="27960" from="gate11-D11" to="B0-A0" departLane="best" departSpeed="max"/>
    <trip id="1741" type="car" depart="27960" from="B16-C16" to="C13-B13"/>
    <trip id="1742" type="car" depart="27960" from="C8-C9" to="D6-gate6"/>
    <trip id="1743" type="car" depart="27961" from="B12-C12" to="market-A0"/>
    <trip id="1744" type="car" depart="27961" from="C4-C5" to="D6-gate6"/>
    <trip id="1745" type="car" depart="27961" from="gate8-D8" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="1746" type="car" depart="27962" from="gate8-D8" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1747" type="car" depart="27962" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1748" type="car" depart="27962" from="gate8-D8" to="A6-A8" departLane="best" departSpeed="max"/>
    <trip id="1749" type="car" depart="27962" from="gate11-D11" to="B14-A14" departLane="best" departSpeed="max"/>
    <trip id="1750" type="car" depart="27963" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1751" type="car" depart="27964" from="gate0-D0" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1752" type="car" depart="27965" from="gate8-D8" to="A0-market" departLane="best" departSpeed="max"/>
    <trip id="1753" type="car" depart="27965" from="gate8-D8" to="A8-B8" departLane="best" departSpeed="max"/>
    <trip id="1754" type="car" depart="27966" from="gate6-D6" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1755" type="car" depart="27966" from="B9-C9" to="D6-gate6"/>
    <trip id="1756" type="car" depart="27966" from="C7-C8" to="D11-gate11"/>
    <trip id="1757" type="car" depart="27966" from="gate3-D3" to="A14-B14" departLane="best" departSpeed="max"/>
    <trip id="1758" type="car" depart="27967" from="gate6-D6" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="1759" type="car" depart="27967" from="gate0-D0" to="A11-B11" departLane="best" departSpeed="max"/>
    <trip id="1760" type="car" depart="27967" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1761" type="car" depart="27967" from="C6-C5" to="D14-gate14"/>
    <trip id="1762" type="car" depart="27967" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1763" type="car" depart="27969" from="gate8-D8" to="B3-A3" departLane="best" departSpeed="max"/>
    <trip id="1764" type="car" depart="27970" from="C0-C1" to="A0-A14"/>
    <trip id="1765" type="car" depart="27970" from="C16-D16" to="D6-gate6"/>
    <trip id="1766" type="car" depart="27971" from="C5-D5" to="D11-gate11"/>
    <trip id="1767" type="car" depart="27971" from="gate8-D8" to="A14-A0" departLane="best" departSpeed="max"/>
    <trip id="1768" type="car" depart="27971" from="C8-C9" to="A14-A11"/>
    <trip id="1769" type="car" depart="27971" from="D16-C16" to="A0-A3"/>
    <trip id="1770" type="car" depart="27971" from="gate11-D11" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="1771" type="car" depart="27972" from="gate11-D11" to="A11-B11" departLane="best" departSpeed="max"/>
    <trip id="1772" type="car" depart="27973" from="C9-C10" to="B14-A14"/>
    <trip id="1773" type="car" depart="27973" from="gate6-D6" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="1774" type="car" depart="27974" from="gate8-D8" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="1775" type="car" depart="27974" from="gate11-D11" to="B8-A8" departLane="best" departSpeed="max"/>
    <trip id="1776" type="car" depart="27974" from="gate0-D0" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="1777" type="car" depart="27974" from="gate0-D0" to="A14-A0" departLane="best" departSpeed="max"/>
    <trip id="1778" type="car" depart="27974" from="gate6-D6" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="1779" type="van" depart="27975" from="gate0-D0" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1780" type="van" depart="27975" from="C5-C4" to="D8-gate8"/>
    <trip id="1781" type="car" depart="27975" from="D12-C12" to="D3-gate3"/>
    <trip id="1782" type="car" depart="27976" from="gate8-D8" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="1783" type="car" depart="27976" from="gate8-D8" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="1784" type="car" depart="27976" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1785" type="car" depart="27976" from="gate11-D11" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="1786" type="car" depart="27977" from="gate6-D6" to="A14-B14" departLane="best" departSpeed="max"/>
    <trip id="1787" type="car" depart="27977" from="gate11-D11" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="1788" type="car" depart="27977" from="gate8-D8" to="B8-A8" departLane="best" departSpeed="max"/>
    <trip id="1789" type="van" depart="27978" from="gate14-D14" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1790" type="car" depart="27979" from="C9-C10" to="A6-A3"/>
    <trip id="1791" type="car" depart="27980" from="gate8-D8" to="A11-market" departLane="best" departSpeed="max"/>
    <trip id="1792" type="car" depart="27981" from="gate8-D8" to="B8-A8" departLane="best" departSpeed="max"/>
    <trip id="1793" type="car" depart="27981" from="C8-C9" to="A3-B3"/>
    <trip id="1794" type="car" depart="27981" from="gate6-D6" to="A6-market" departLane="best" departSpeed="max"/>
    <trip id="1795" type="car" depart="27983" from="gate8-D8" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="1796" type="car" depart="27983" from="gate11-D11" to="A6-B6" departLane="best" departSpeed="max"/>
    <trip id="1797" type="car" depart="27983" from="gate3-D3" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1798" type="car" depart="27984" from="gate11-D11" to="B8-A8" departLane="best" departSpeed="max"/>
    <trip id="1799" type="car" depart="27984" from="gate8-D8" to="A14-B14" departLane="best" departSpeed="max"/>
    <trip id="1800" type="car" depart="27985" from="C8-C7" to="B6-A6"/>
    <trip id="1801" type="car" depart="27987" from="gate11-D11" to="A8-B8" departLane="best" departSpeed="max"/>
    <trip id="1802" type="car" depart="27987" from="gate11-D11" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="1803" type="car" depart="27987" from="gate8-D8" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="1804" type="car" depart="27987" from="gate11-D11" to="market-A6" departLane="best" departSpeed="max"/>
    <trip id="1805" type="car" depart="27988" from="C13-D13" to="A0-market"/>
    <trip id="1806" type="car" depart="27988" from="gate8-D8" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="1807" type="car" depart="27988" from="gate3-D3" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1808" type="car" depart="27989" from="gate8-D8" to="A11-B11" departLane="best" departSpeed="max"/>
    <trip id="1809" type="car" depart="27990" from="gate0-D0" to="A8-A11" departLane="best" departSpeed="max"/>
    <trip id="1810" type="car" depart="27990" from="gate6-D6" to="A14-A11" departLane="best" departSpeed="max"/>
    <trip id="1811" type="car" depart="27991" from="gate14-D14" to="A6-B6" departLane="best" departSpeed="max"/>
    <trip id="1812" type="car" depart="27991" from="gate11-D11" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1813" type="car" depart="27992" from="C9-C8" to="B6-A6"/>
    <trip id="1814" type="car" depart="27993" from="gate3-D3" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1815" type="car" depart="27993" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1816" type="car" depart="27993" from="gate11-D11" to="A6-A8" departLane="best" departSpeed="max"/>
    <trip id="1817" type="car" depart="27995" from="gate14-D14" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1818" type="car" depart="27995" from="gate11-D11" to="A3-B3" departLane="best" departSpeed="max"/>
    <trip id="1819" type="car" depart="27995" from="C5-B5" to="A11-A14"/>
    <trip id="1820" type="car" depart="27995" from="C7-C8" to="C10-B10"/>
    <trip id="1821" type="car" depart="27995" from="gate11-D11" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1822" type="van" depart="27996" from="C2-C1" to="A0-A14"/>
    <trip id="1823" type="car" depart="27996" from="C13-C12" to="C9-C8"/>
    <trip id="1824" type="car" depart="27996" from="gate6-D6" to="A14-A0" departLane="best" departSpeed="max"/>
    <trip id="1825" type="car" depart="27997" from="gate0-D0" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1826" type="car" depart="27997" from="gate0-D0" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="1827" type="car" depart="27997" from="gate6-D6" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="1828" type="car" depart="27997" from="gate11-D11" to="A8-B8" departLane="best" departSpeed="max"/>
    <trip id="1829" type="car" depart="27997" from="gate8-D8" to="A3-A0" departLane="best" departSpeed="max"/>
    <trip id="1830" type="car" depart="27998" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1831" type="car" depart="27998" from="B13-C13" to="A8-B8"/>
    <trip id="1832" type="car" depart="27998" from="C2-C3" to="D11-gate11"/>
    <trip id="1833" type="car" depart="27999" from="gate6-D6" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1834" type="car" depart="28000" from="gate8-D8" to="A6-B6" departLane="best" departSpeed="max"/>
    <trip id="1835" type="car" depart="28000" from="gate8-D8" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="1836" type="car" depart="28002" from="C10-C11" to="D8-gate8"/>
    <trip id="1837" type="car" depart="28002" from="gate6-D6" to="A11-market" departLane="best" departSpeed="max"/>
    <trip id="1838" type="car" depart="28002" from="gate3-D3" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="1839" type="car" depart="28002" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1840" type="car" depart="28003" from="C8-C9" to="D6-gate6"/>
    <trip id="1841" type="car" depart="28003" from="gate14-D14" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1842" type="car" depart="28004" from="C13-C14" to="D0-gate0"/>
    <trip id="1843" type="car" depart="28004" from="gate11-D11" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1844" type="car" depart="28005" from="gate11-D11" to="B8-A8" departLane="best" departSpeed="max"/>
    <trip id="1845" type="car" depart="28006" from="D5-C5" to="B11-A11"/>
    <trip id="1846" type="car" depart="28006" from="gate0-D0" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="1847" type="car" depart="28007" from="gate6-D6" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1848" type="car" depart="28007" from="C8-C9" to="A6-A8"/>
    <trip id="1849" type="van" depart="28007" from="C14-C13" to="D0-gate0"/>
    <trip id="1850" type="car" depart="28007" from="gate0-D0" to="A8-A6" departLane="best" departSpeed="max"/>
    <trip id="1851" type="car" depart="28008" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1852" type="car" depart="28008" from="gate8-D8" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="1853" type="car" depart="28008" from="C13-C12" to="D8-gate8"/>
    <trip id="1854" type="car" depart="28009" from="gate11-D11" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="1855" type="car" depart="28009" from="C10-B10" to="C13-C14"/>
    <trip id="1856" type="car" depart="28009" from="C15-C16" to="D6-gate6"/>
    <trip id="1857" type="car" depart="28010" from="C14-C13" to="D3-gate3"/>
    <trip id="1858" type="car" depart="28010" from="gate11-D11" to="B14-A14" departLane="best" departSpeed="max"/>
    <trip id="1859" type="car" depart="28011" from="gate0-D0" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="1860" type="car" depart="28011" from="gate8-D8" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="1861" type="car" depart="28011" from="gate11-D11" to="A0-market" departLane="best" departSpeed="max"/>
    <trip id="1862" type="car" depart="28012" from="gate6-D6" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1863" type="car" depart="28012" from="C2-C1" to="A14-A11"/>
    <trip id="1864" type="car" depart="28012" from="gate8-D8" to="A14-A11" departLane="best" departSpeed="max"/>
    <trip id="1865" type="car" depart="28012" from="gate0-D0" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="1866" type="car" depart="28013" from="gate6-D6" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1867" type="car" depart="28014" from="gate11-D11" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="1868" type="car" depart="28014" from="gate11-D11" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="1869" type="van" depart="28015" from="B5-C5" to="A0-A3"/>
    <trip id="1870" type="van" depart="28015" from="C2-C3" to="D11-gate11"/>
    <trip id="1871" type="car" depart="28015" from="gate3-D3" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="1872" type="car" depart="28015" from="gate8-D8" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1873" type="car" depart="28016" from="gate11-D11" to="market-A6" departLane="best" departSpeed="max"/>
    <trip id="1874" type="car" depart="28016" from="gate8-D8" to="A6-B6" departLane="best" departSpeed="max"/>
    <trip id="1875" type="car" depart="28016" from="gate3-D3" to="A8-B8" departLane="best" departSpeed="max"/>
    <trip id="1876" type="car" depart="28016" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1877" type="car" depart="28018" from="B5-C5" to="A11-A8"/>
    <trip id="1878" type="car" depart="28018" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1879" type="car" depart="28018" from="gate11-D11" to="A0-market" departLane="best" departSpeed="max"/>
    <trip id="1880" type="car" depart="28018" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1881" type="car" depart="28019" from="gate8-D8" to="A0-B0" departLane="best" departSpeed="max"/>
    <trip id="1882" type="car" depart="28019" from="gate0-D0" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="1883" type="car" depart="28019" from="D5-C5" to="A6-market"/>
    <trip id="1884" type="car" depart="28019" from="gate11-D11" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="1885" type="car" depart="28019" from="C1-C0" to="B14-A14"/>
    <trip id="1886" type="car" depart="28020" from="D2-C2" to="A3-A0"/>
    <trip id="1887" type="car" depart="28020" from="C9-B9" to="B11-A11"/>
    <trip id="1888" type="car" depart="28020" from="gate8-D8" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="1889" type="car" depart="28021" from="C7-C8" to="market-A6"/>
    <trip id="1890" type="car" depart="28021" from="D12-C12" to="D6-gate6"/>
    <trip id="1891" type="car" depart="28022" from="gate0-D0" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="1892" type="car" depart="28022" from="C12-D12" to="A11-market"/>
    <trip id="1893" type="car" depart="28022" from="gate6-D6" to="A6-market" departLane="best" departSpeed="max"/>
    <trip id="1894" type="van" depart="28023" from="gate8-D8" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="1895" type="van" depart="28023" from="C9-C10" to="A6-A8"/>
    <trip id="1896" type="car" depart="28023" from="D9-C9" to="D0-gate0"/>
    <trip id="1897" type="van" depart="28023" from="gate0-D0" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1898" type="car" depart="28024" from="C6-C7" to="D14-gate14"/>
    <trip id="1899" type="car" depart="28025" from="C16-D16" to="D4-C4"/>
    <trip id="1900" type="car" depart="28025" from="gate8-D8" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="1901" type="van" depart="28025" from="C1-D1" to="market-A11"/>
    <trip id="1902" type="van" depart="28026" from="gate6-D6" to="A11-market" departLane="best" departSpeed="max"/>
    <trip id="1903" type="car" depart="28026" from="gate8-D8" to="market-A6" departLane="best" departSpeed="max"/>
    <trip id="1904" type="car" depart="28026" from="gate8-D8" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="1905" type="van" depart="28026" from="B16-C16" to="A8-A6"/>
    <trip id="1906" type="car" depart="28027" from="gate8-D8" to="A3-A0" departLane="best" departSpeed="max"/>
    <trip id="1907" type="car" depart="28028" from="gate3-D3" to="A6-A8" departLane="best" departSpeed="max"/>
    <trip id="1908" type="car" depart="28028" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1909" type="car" depart="28029" from="gate3-D3" to="A14-A11" departLane="best" departSpeed="max"/>
    <trip id="1910" type="van" depart="28029" from="gate8-D8" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1911" type="car" depart="28030" from="gate3-D3" to="A6-A3" departLane="best" departSpeed="max"/>
    <trip id="1912" type="car" depart="28030" from="C2-C3" to="C15-D15"/>
    <trip id="1913" type="car" depart="28031" from="gate8-D8" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="1914" type="car" depart="28031" from="gate0-D0" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1915" type="car" depart="28031" from="gate6-D6" to="B14-A14" departLane="best" departSpeed="max"/>
    <trip id="1916" type="car" depart="28032" from="D10-C10" to="A3-A0"/>
    <trip id="1917" type="car" depart="28032" from="gate3-D3" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1918" type="van" depart="28032" from="C9-D9" to="D6-gate6"/>
    <trip id="1919" type="car" depart="28032" from="gate6-D6" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1920" type="car" depart="28032" from="C10-C9" to="A6-A8"/>
    <trip id="1921" type="car" depart="28033" from="B13-C13" to="D6-gate6"/>
    <trip id="1922" type="car" depart="28034" from="gate8-D8" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="1923" type="van" depart="28034" from="gate8-D8" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="1924" type="car" depart="28035" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1925" type="car" depart="28035" from="gate3-D3" to="A6-B6" departLane="best" departSpeed="max"/>
    <trip id="1926" type="car" depart="28035" from="B4-C4" to="D6-gate6"/>
    <trip id="1927" type="car" depart="28036" from="C4-B4" to="A6-market"/>
    <trip id="1928" type="car" depart="28036" from="C12-B12" to="D8-gate8"/>
    <trip id="1929" type="car" depart="28037" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1930" type="car" depart="28041" from="gate14-D14" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1931" type="van" depart="28041" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1932" type="car" depart="28041" from="gate6-D6" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="1933" type="car" depart="28042" from="gate11-D11" to="A6-A3" departLane="best" departSpeed="max"/>
    <trip id="1934" type="car" depart="28042" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="1935" type="car" depart="28042" from="gate0-D0" to="A8-A6" departLane="best" departSpeed="max"/>
    <trip id="1936" type="car" depart="28042" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1937" type="car" depart="28043" from="gate0-D0" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="1938" type="car" depart="28043" from="gate11-D11" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="1939" type="car" depart="28046" from="C1-D1" to="D0-gate0"/>
    <trip id="1940" type="car" depart="28047" from="C8-C7" to="D8-gate8"/>
    <trip id="1941" type="car" depart="28047" from="gate11-D11" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="1942" type="car" depart="28047" from="D2-C2" to="C7-C6"/>
    <trip id="1943" type="car" depart="28048" from="C9-C8" to="C5-C4"/>
    <trip id="1944" type="car" depart="28048" from="gate14-D14" to="A8-A6" departLane="best" departSpeed="max"/>
    <trip id="1945" type="car" depart="28049" from="B9-C9" to="A0-A14"/>
    <trip id="1946" type="car" depart="28050" from="gate11-D11" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="1947" type="car" depart="28050" from="D9-C9" to="A11-market"/>
    <trip id="1948" type="car" depart="28051" from="gate11-D11" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1949" type="car" depart="28051" from="gate6-D6" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="1950" type="car" depart="28051" from="gate6-D6" to="A0-B0" departLane="best" departSpeed="max"/>
    <trip id="1951" type="car" depart="28052" from="gate6-D6" to="B0-A0" departLane="best" departSpeed="max"/>
    <trip id="1952" type="car" depart="28052" from="gate11-D11" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1953" type="car" depart="28053" from="gate11-D11" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="1954" type="car" depart="28053" from="gate11-D11" to="A3-A0" departLane="best" departSpeed="max"/>
    <trip id="1955" type="car" depart="28053" from="gate6-D6" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="1956" type="car" depart="28053" from="gate6-D6" to="A0-A3" departLane="best" departSpeed="max"/>
    <trip id="1957" type="car" depart="28053" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1958" type="car" depart="28055" from="gate6-D6" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1959" type="car" depart="28056" from="gate14-D14" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="1960" type="van" depart="28056" from="D15-C15" to="A0-A14"/>
    <trip id="1961" type="car" depart="28057" from="gate11-D11" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="1962" type="car" depart="28058" from="gate14-D14" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1963" type="car" depart="28058" from="gate11-D11" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="1964" type="car" depart="28059" from="gate8-D8" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1965" type="car" depart="28059" from="C6-C5" to="C12-D12"/>
    <trip id="1966" type="van" depart="28059" from="gate8-D8" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="1967" type="car" depart="28059" from="gate6-D6" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="1968" type="van" depart="28060" from="gate0-D0" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="1969" type="car" depart="28060" from="B15-C15" to="D0-gate0"/>
    <trip id="1970" type="car" depart="28060" from="D16-C16" to="D8-gate8"/>
    <trip id="1971" type="car" depart="28061" from="gate11-D11" to="B3-A3" departLane="best" departSpeed="max"/>
    <trip id="1972" type="car" depart="28062" from="C3-C2" to="C1-C2"/>
    <trip id="1973" type="car" depart="28062" from="gate6-D6" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="1974" type="car" depart="28062" from="gate8-D8" to="A14-A0" departLane="best" departSpeed="max"/>
    <trip id="1975" type="car" depart="28063" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="1976" type="car" depart="28064" from="gate8-D8" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="1977" type="car" depart="28064" from="C14-C15" to="A3-B3"/>
    <trip id="1978" type="car" depart="28064" from="gate8-D8" to="A8-B8" departLane="best" departSpeed="max"/>
    <trip id="1979" type="van" depart="28065" from="D13-C13" to="C15-C16"/>
    <trip id="1980" type="car" depart="28065" from="gate8-D8" to="A3-B3" departLane="best" departSpeed="max"/>
    <trip id="1981" type="car" depart="28066" from="C7-C6" to="D3-gate3"/>
    <trip id="1982" type="car" depart="28067" from="gate14-D14" to="A0-B0" departLane="best" departSpeed="max"/>
    <trip id="1983" type="car" depart="28067" from="gate0-D0" to="A14-A11" departLane="best" departSpeed="max"/>
    <trip id="1984" type="car" depart="28068" from="gate14-D14" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="1985" type="car" depart="28068" from="gate6-D6" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="1986" type="car" depart="28068" from="gate11-D11" to="A6-A8" departLane="best" departSpeed="max"/>
    <trip id="1987" type="car" depart="28069" from="gate6-D6" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="1988" type="car" depart="28069" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="1989" type="car" depart="28069" from="C15-C14" to="D14-gate14"/>
    <trip id="1990" type="car" depart="28069" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="1991" type="car" depart="28069" from="gate0-D0" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="1992" type="car" depart="28070" from="C13-D13" to="C16-C15"/>
    <trip id="1993" type="car" depart="28071" from="C0-C1" to="D6-gate6"/>
    <trip id="1994" type="car" depart="28074" from="C13-D13" to="A0-A14"/>
    <trip id="1995" type="car" depart="28075" from="gate8-D8" to="A8-B8" departLane="best" departSpeed="max"/>
    <trip id="1996" type="car" depart="28075" from="B9-C9" to="B0-A0"/>
    <trip id="1997" type="van" depart="28075" from="C8-C9" to="D6-gate6"/>
    <trip id="1998" type="car" depart="28075" from="C10-C9" to="A14-A11"/>
    <trip id="1999" type="car" depart="28075" from="gate11-D11" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="2000" type="car" depart="28076" from="B2-C2" to="A6-B6"/>
    <trip id="2001" type="car" depart="28077" from="gate6-D6" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="2002" type="car" depart="28077" from="gate14-D14" to="A0-market" departLane="best" departSpeed="max"/>
    <trip id="2003" type="car" depart="28080" from="gate8-D8" to="A6-market" departLane="best" departSpeed="max"/>
    <trip id="2004" type="van" depart="28080" from="gate6-D6" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="2005" type="car" depart="28081" from="gate6-D6" to="A14-A11" departLane="best" departSpeed="max"/>
    <trip id="2006" type="car" depart="28081" from="C0-C16" to="A11-A8"/>
    <trip id="2007" type="car" depart="28081" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="2008" type="car" depart="28082" from="D10-C10" to="A3-A6"/>
    <trip id="2009" type="car" depart="28082" from="C16-C0" to="A0-B0"/>
    <trip id="2010" type="car" depart="28082" from="gate8-D8" to="A11-B11" departLane="best" departSpeed="max"/>
    <trip id="2011" type="car" depart="28083" from="C7-C8" to="A0-A14"/>
    <trip id="2012" type="van" depart="28083" from="gate8-D8" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="2013" type="van" depart="28084" from="gate8-D8" to="A6-B6" departLane="best" departSpeed="max"/>
    <trip id="2014" type="car" depart="28084" from="D5-C5" to="A14-A11"/>
    <trip id="2015" type="car" depart="28085" from="gate6-D6" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="2016" type="car" depart="28085" from="gate11-D11" to="A0-market" departLane="best" departSpeed="max"/>
    <trip id="2017" type="van" depart="28085" from="D9-C9" to="D15-C15"/>
    <trip id="2018" type="car" depart="28085" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="2019" type="car" depart="28086" from="gate0-D0" to="A6-B6" departLane="best" departSpeed="max"/>
    <trip id="2020" type="car" depart="28086" from="gate8-D8" to="A8-A6" departLane="best" departSpeed="max"/>
    <trip id="2021" type="car" depart="28087" from="gate11-D11" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="2022" type="van" depart="28087" from="gate8-D8" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="2023" type="car" depart="28087" from="gate11-D11" to="A11-B11" departLane="best" departSpeed="max"/>
    <trip id="2024" type="car" depart="28088" from="gate3-D3" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="2025" type="car" depart="28088" from="gate0-D0" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="2026" type="car" depart="28088" from="C15-B15" to="A3-A6"/>
    <trip id="2027" type="car" depart="28088" from="C16-D16" to="C8-C7"/>
    <trip id="2028" type="van" depart="28088" from="C14-C15" to="D6-gate6"/>
    <trip id="2029" type="van" depart="28089" from="gate0-D0" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="2030" type="van" depart="28089" from="gate0-D0" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="2031" type="car" depart="28090" from="gate8-D8" to="A3-B3" departLane="best" departSpeed="max"/>
    <trip id="2032" type="car" depart="28090" from="D7-C7" to="D0-gate0"/>
    <trip id="2033" type="car" depart="28090" from="C2-C3" to="D3-gate3"/>
    <trip id="2034" type="car" depart="28090" from="gate11-D11" to="B8-A8" departLane="best" departSpeed="max"/>
    <trip id="2035" type="car" depart="28091" from="C16-B16" to="A0-market"/>
    <trip id="2036" type="car" depart="28091" from="gate11-D11" to="A11-B11" departLane="best" departSpeed="max"/>
    <trip id="2037" type="car" depart="28091" from="gate11-D11" to="A14-A0" departLane="best" departSpeed="max"/>
    <trip id="2038" type="car" depart="28092" from="gate8-D8" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="2039" type="car" depart="28093" from="gate3-D3" to="market-A6" departLane="best" departSpeed="max"/>
    <trip id="2040" type="car" depart="28093" from="gate8-D8" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="2041" type="car" depart="28093" from="D1-C1" to="B6-A6"/>
    <trip id="2042" type="car" depart="28093" from="D2-C2" to="A8-B8"/>
    <trip id="2043" type="car" depart="28094" from="gate11-D11" to="A6-market" departLane="best" departSpeed="max"/>
    <trip id="2044" type="car" depart="28094" from="gate3-D3" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="2045" type="car" depart="28095" from="C15-C16" to="D14-gate14"/>
    <trip id="2046" type="car" depart="28095" from="gate8-D8" to="B3-A3" departLane="best" departSpeed="max"/>
    <trip id="2047" type="car" depart="28095" from="gate11-D11" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="2048" type="car" depart="28098" from="C6-C5" to="D14-gate14"/>
    <trip id="2049" type="car" depart="28098" from="gate11-D11" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="2050" type="car" depart="28098" from="C1-D1" to="A6-B6"/>
    <trip id="2051" type="car" depart="28099" from="gate0-D0" to="A3-A0" departLane="best" departSpeed="max"/>
    <trip id="2052" type="car" depart="28100" from="C15-C14" to="D11-gate11"/>
    <trip id="2053" type="van" depart="28100" from="D2-C2" to="D8-gate8"/>
    <trip id="2054" type="car" depart="28101" from="B16-C16" to="C4-B4"/>
    <trip id="2055" type="car" depart="28101" from="D16-C16" to="A11-A8"/>
    <trip id="2056" type="van" depart="28101" from="B13-C13" to="A11-B11"/>
    <trip id="2057" type="car" depart="28102" from="gate0-D0" to="A0-B0" departLane="best" departSpeed="max"/>
    <trip id="2058" type="car" depart="28102" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="2059" type="car" depart="28102" from="C6-C7" to="A6-A3"/>
    <trip id="2060" type="car" depart="28102" from="C14-C13" to="C5-D5"/>
    <trip id="2061" type="car" depart="28103" from="gate8-D8" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="2062" type="car" depart="28103" from="gate11-D11" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="2063" type="car" depart="28103" from="gate14-D14" to="B0-A0" departLane="best" departSpeed="max"/>
    <trip id="2064" type="car" depart="28103" from="C4-B4" to="A11-A8"/>
    <trip id="2065" type="car" depart="28103" from="gate8-D8" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="2066" type="car" depart="28104" from="gate11-D11" to="A6-A8" departLane="best" departSpeed="max"/>
    <trip id="2067" type="car" depart="28104" from="gate11-D11" to="A0-B0" departLane="best" departSpeed="max"/>
    <trip id="2068" type="car" depart="28105" from="C7-C8" to="A14-A11"/>
    <trip id="2069" type="car" depart="28107" from="D15-C15" to="D14-gate14"/>
    <trip id="2070" type="car" depart="28107" from="gate11-D11" to="A8-B8" departLane="best" departSpeed="max"/>
    <trip id="2071" type="car" depart="28107" from="C1-C0" to="D4-C4"/>
    <trip id="2072" type="car" depart="28108" from="gate11-D11" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="2073" type="car" depart="28108" from="C4-D4" to="A14-B14"/>
    <trip id="2074" type="car" depart="28110" from="gate8-D8" to="A6-A8" departLane="best" departSpeed="max"/>
    <trip id="2075" type="car" depart="28111" from="gate8-D8" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="2076" type="car" depart="28111" from="C14-C13" to="A11-B11"/>
    <trip id="2077" type="car" depart="28111" from="gate6-D6" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="2078" type="car" depart="28112" from="gate11-D11" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="2079" type="car" depart="28112" from="gate3-D3" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="2080" type="car" depart="28112" from="gate6-D6" to="A11-B11" departLane="best" departSpeed="max"/>
    <trip id="2081" type="car" depart="28113" from="C15-C16" to="C12-D12"/>
    <trip id="2082" type="car" depart="28113" from="gate11-D11" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="2083" type="car" depart="28114" from="gate11-D11" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="2084" type="car" depart="28115" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="2085" type="car" depart="28115" from="C7-C6" to="D3-gate3"/>
    <trip id="2086" type="car" depart="28115" from="gate11-D11" to="A6-A8" departLane="best" departSpeed="max"/>
    <trip id="2087" type="car" depart="28116" from="B4-C4" to="D6-gate6"/>
    <trip id="2088" type="car" depart="28116" from="gate8-D8" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="2089" type="car" depart="28116" from="gate6-D6" to="A6-A8" departLane="best" departSpeed="max"/>
    <trip id="2090" type="van" depart="28117" from="C13-C12" to="A11-market"/>
    <trip id="2091" type="car" depart="28117" from="D4-C4" to="B4-C4"/>
    <trip id="2092" type="car" depart="28118" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="2093" type="car" depart="28118" from="C10-C11" to="A14-A0"/>
    <trip id="2094" type="car" depart="28118" from="C6-C7" to="A6-B6"/>
    <trip id="2095" type="car" depart="28120" from="gate6-D6" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="2096" type="car" depart="28120" from="C8-C7" to="D14-gate14"/>
    <trip id="2097" type="car" depart="28121" from="gate8-D8" to="market-A6" departLane="best" departSpeed="max"/>
    <trip id="2098" type="car" depart="28121" from="B9-C9" to="A8-B8"/>
    <trip id="2099" type="car" depart="28121" from="gate11-D11" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="2100" type="car" depart="28121" from="gate8-D8" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="2101" type="car" depart="28121" from="C14-C15" to="A0-market"/>
    <trip id="2102" type="car" depart="28122" from="gate3-D3" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="2103" type="car" depart="28123" from="gate11-D11" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="2104" type="car" depart="28124" from="gate8-D8" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="2105" type="car" depart="28124" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="2106" type="car" depart="28124" from="gate11-D11" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="2107" type="car" depart="28125" from="gate6-D6" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="2108" type="van" depart="28125" from="gate8-D8" to="A3-A0" departLane="best" departSpeed="max"/>
    <trip id="2109" type="car" depart="28125" from="gate8-D8" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="2110" type="car" depart="28126" from="gate8-D8" to="B3-A3" departLane="best" departSpeed="max"/>
    <trip id="2111" type="car" depart="28126" from="gate8-D8" to="A0-B0" departLane="best" departSpeed="max"/>
    <trip id="2112" type="car" depart="28126" from="gate11-D11" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="2113" type="car" depart="28126" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="2114" type="car" depart="28126" from="gate8-D8" to="A0-A3" departLane="best" departSpeed="max"/>
    <trip id="2115" type="van" depart="28127" from="gate6-D6" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="2116" type="car" depart="28128" from="C13-C14" to="A0-market"/>
    <trip id="2117" type="van" depart="28128" from="gate3-D3" to="A8-A11" departLane="best" departSpeed="max"/>
    <trip id="2118" type="car" depart="28129" from="gate11-D11" to="A14-A11" departLane="best" departSpeed="max"/>
    <trip id="2119" type="car" depart="28130" from="gate8-D8" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="2120" type="van" depart="28130" from="gate0-D0" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="2121" type="car" depart="28131" from="C7-D7" to="A6-A8"/>
    <trip id="2122" type="van" depart="28132" from="D10-C10" to="D0-gate0"/>
    <trip id="2123" type="car" depart="28133" from="gate8-D8" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="2124" type="car" depart="28133" from="gate11-D11" to="A11-B11" departLane="best" departSpeed="max"/>
    <trip id="2125" type="car" depart="28134" from="gate11-D11" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="2126" type="car" depart="28134" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="2127" type="car" depart="28134" from="gate8-D8" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="2128" type="car" depart="28136" from="gate6-D6" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="2129" type="car" depart="28137" from="gate14-D14" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="2130" type="van" depart="28138" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="2131" type="van" depart="28139" from="gate8-D8" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="2132" type="car" depart="28139" from="D13-C13" to="A6-B6"/>
    <trip id="2133" type="car" depart="28140" from="gate11-D11" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="2134" type="car" depart="28140" from="gate11-D11" to="A14-A0" departLane="best" departSpeed="max"/>
    <trip id="2135" type="car" depart="28141" from="C9-B9" to="B11-A11"/>
    <trip id="2136" type="car" depart="28141" from="gate11-D11" to="market-A6" departLane="best" departSpeed="max"/>
    <trip id="2137" type="car" depart="28141" from="C6-C5" to="A3-A0"/>
    <trip id="2138" type="car" depart="28142" from="C16-B16" to="A3-A6"/>
    <trip id="2139" type="car" depart="28143" from="gate6-D6" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="2140" type="car" depart="28143" from="gate3-D3" to="A3-B3" departLane="best" departSpeed="max"/>
    <trip id="2141" type="car" depart="28143" from="gate8-D8" to="A6-A3" departLane="best" departSpeed="max"/>
    <trip id="2142" type="car" depart="28143" from="gate6-D6" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="2143" type="car" depart="28143" from="gate0-D0" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="2144" type="van" depart="28143" from="gate11-D11" to="B14-A14" departLane="best" departSpeed="max"/>
    <trip id="2145" type="car" depart="28144" from="gate14-D14" to="A8-A11" departLane="best" departSpeed="max"/>
    <trip id="2146" type="car" depart="28144" from="C13-C14" to="D0-gate0"/>
    <trip id="2147" type="car" depart="28144" from="gate14-D14" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="2148" type="car" depart="28144" from="C14-C15" to="C10-D10"/>
    <trip id="2149" type="car" depart="28145" from="C13-B13" to="D8-gate8"/>
    <trip id="2150" type="car" depart="28145" from="D7-C7" to="A11-A14"/>
    <trip id="2151" type="car" depart="28145" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="2152" type="car" depart="28145" from="C10-D10" to="A3-B3"/>
    <trip id="2153" type="car" depart="28146" from="gate6-D6" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="2154" type="car" depart="28147" from="C16-C0" to="A14-A11"/>
    <trip id="2155" type="car" depart="28149" from="gate3-D3" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="2156" type="car" depart="28150" from="C10-B10" to="A11-A8"/>
    <trip id="2157" type="car" depart="28150" from="gate11-D11" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="2158" type="van" depart="28150" from="gate11-D11" to="A3-A0" departLane="best" departSpeed="max"/>
    <trip id="2159" type="car" depart="28151" from="gate0-D0" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="2160" type="car" depart="28151" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="2161" type="car" depart="28153" from="gate6-D6" to="A6-A3" departLane="best" departSpeed="max"/>
    <trip id="2162" type="car" depart="28153" from="gate8-D8" to="B8-A8" departLane="best" departSpeed="max"/>
    <trip id="2163" type="car" depart="28154" from="gate11-D11" to="A6-A8" departLane="best" departSpeed="max"/>
    <trip id="2164" type="car" depart="28154" from="D9-C9" to="D8-gate8"/>
    <trip id="2165" type="car" depart="28154" from="gate0-D0" to="A0-A3" departLane="best" departSpeed="max"/>
    <trip id="2166" type="car" depart="28155" from="gate8-D8" to="A8-A11" departLane="best" departSpeed="max"/>
    <trip id="2167" type="car" depart="28155" from="C5-C6" to="market-A6"/>
    <trip id="2168" type="car" depart="28156" from="gate6-D6" to="A11-market" departLane="best" departSpeed="max"/>
    <trip id="2169" type="car" depart="28156" from="C10-D10" to="A6-A8"/>
    <trip id="2170" type="car" depart="28157" from="gate8-D8" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="2171" type="car" depart="28157" from="gate11-D11" to="B14-A14" departLane="best" departSpeed="max"/>
    <trip id="2172" type="car" depart="28158" from="gate6-D6" to="A8-A11" departLane="best" departSpeed="max"/>
    <trip id="2173" type="car" depart="28158" from="gate14-D14" to="A14-B14" departLane="best" departSpeed="max"/>
    <trip id="2174" type="car" depart="28158" from="gate8-D8" to="B3-A3" departLane="best" departSpeed="max"/>
    <trip id="2175" type="car" depart="28159" from="gate11-D11" to="A14-A11" departLane="best" departSpeed="max"/>
    <trip id="2176" type="van" depart="28160" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="2177" type="car" depart="28160" from="C15-C14" to="A6-A8"/>
    <trip id="2178" type="car" depart="28160" from="gate8-D8" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="2179" type="car" depart="28160" from="C7-C8" to="D11-gate11"/>
    <trip id="2180" type="car" depart="28161" from="gate6-D6" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="2181" type="car" depart="28161" from="B4-C4" to="A0-A14"/>
    <trip id="2182" type="car" depart="28161" from="gate6-D6" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="2183" type="car" depart="28161" from="C2-D2" to="market-A11"/>
    <trip id="2184" type="car" depart="28161" from="gate0-D0" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="2185" type="car" depart="28162" from="D16-C16" to="B14-A14"/>
    <trip id="2186" type="car" depart="28162" from="D16-C16" to="D3-gate3"/>
    <trip id="2187" type="car" depart="28162" from="gate8-D8" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="2188" type="car" depart="28162" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="2189" type="car" depart="28163" from="gate3-D3" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="2190" type="car" depart="28163" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="2191" type="car" depart="28163" from="gate8-D8" to="A3-B3" departLane="best" departSpeed="max"/>
    <trip id="2192" type="car" depart="28165" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="2193" type="car" depart="28165" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="2194" type="car" depart="28166" from="gate3-D3" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="2195" type="car" depart="28168" from="gate6-D6" to="A3-B3" departLane="best" departSpeed="max"/>
    <trip id="2196" type="car" depart="28168" from="C14-C13" to="A0-B0"/>
    <trip id="2197" type="car" depart="28168" from="C11-C10" to="C1-C0"/>
    <trip id="2198" type="car" depart="28169" from="gate3-D3" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="2199" type="car" depart="28169" from="gate11-D11" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="2200" type="car" depart="28169" from="D5-C5" to="D0-gate0"/>
    <trip id="2201" type="car" depart="28169" from="C5-B5" to="A14-A11"/>
    <trip id="2202" type="car" depart="28170" from="C5-C6" to="D3-gate3"/>
    <trip id="2203" type="car" depart="28170" from="gate11-D11" to="A0-A3" departLane="best" departSpeed="max"/>
    <trip id="2204" type="car" depart="28170" from="B5-C5" to="B11-A11"/>
    <trip id="2205" type="car" depart="28172" from="C5-D5" to="A8-A11"/>
    <trip id="2206" type="car" depart="28172" from="gate6-D6" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="2207" type="car" depart="28172" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="2208" type="car" depart="28172" from="B10-C10" to="A3-A0"/>
    <trip id="2209" type="car" depart="28173" from="gate0-D0" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="2210" type="car" depart="28173" from="gate0-D0" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="2211" type="car" depart="28175" from="C1-D1" to="market-A0"/>
    <trip id="2212" type="car" depart="28176" from="gate3-D3" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="2213" type="car" depart="28176" from="D9-C9" to="D14-gate14"/>
    <trip id="2214" type="car" depart="28176" from="C13-B13" to="D8-gate8"/>
    <trip id="2215" type="car" depart="28177" from="gate11-D11" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="2216" type="car" depart="28177" from="gate6-D6" to="A8-A6" departLane="best" departSpeed="max"/>
    <trip id="2217" type="car" depart="28178" from="C1-C2" to="B6-A6"/>
    <trip id="2218" type="car" depart="28179" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="2219" type="car" depart="28179" from="gate11-D11" to="A0-A3" departLane="best" departSpeed="max"/>
    <trip id="2220" type="car" depart="28180" from="gate8-D8" to="A14-A11" departLane="best" departSpeed="max"/>
    <trip id="2221" type="car" depart="28181" from="gate14-D14" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="2222" type="car" depart="28182" from="gate3-D3" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="2223" type="car" depart="28182" from="C10-C9" to="B3-A3"/>
    <trip id="2224" type="car" depart="28182" from="gate8-D8" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="2225" type="car" depart="28183" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="2226" type="car" depart="28183" from="D10-C10" to="D14-gate14"/>
    <trip id="2227" type="car" depart="28183" from="B2-C2" to="A8-A11"/>
    <trip id="2228" type="car" depart="28183" from="gate11-D11" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="2229" type="car" depart="28184" from="gate0-D0" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="2230" type="car" depart="28184" from="gate8-D8" to="B14-A14" departLane="best" departSpeed="max"/>
    <trip id="2231" type="van" depart="28184" from="C0-C1" to="D3-gate3"/>
    <trip id="2232" type="car" depart="28185" from="gate6-D6" to="A8-A6" departLane="best" departSpeed="max"/>
    <trip id="2233" type="car" depart="28185" from="gate3-D3" to="A3-B3" departLane="best" departSpeed="max"/>
    <trip id="2234" type="car" depart="28186" from="B10-C10" to="D6-gate6"/>
    <trip id="2235" type="car" depart="28186" from="C0-C16" to="A8-A11"/>
    <trip id="2236" type="car" depart="28186" from="gate8-D8" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="2237" type="car" depart="28189" from="gate8-D8" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="2238" type="car" depart="28189" from="gate6-D6" to="A8-A6" departLane="best" departSpeed="max"/>
    <trip id="2239" type="car" depart="28189" from="gate11-D11" to="A3-A0" departLane="best" departSpeed="max"/>
    <trip id="2240" type="car" depart="28190" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="2241" type="car" depart="28190" from="gate8-D8" to="A6-market" departLane="best" departSpeed="max"/>
    <trip id="2242" type="car" depart="28190" from="C15-D15" to="D14-gate14"/>
    <trip id="2243" type="car" depart="28190" from="C1-C0" to="D6-gate6"/>
    <trip id="2244" type="car" depart="28190" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="2245" type="car" depart="28192" from="gate11-D11" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="2246" type="van" depart="28192" from="C5-D5" to="D8-gate8"/>
    <trip id="2247" type="car" depart="28193" from="C13-C14" to="A8-B8"/>
    <trip id="2248" type="car" depart="28193" from="gate8-D8" to="A14-B14" departLane="best" departSpeed="max"/>
    <trip id="2249" type="van" depart="28196" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="2250" type="car" depart="28196" from="B12-C12" to="B3-A3"/>
    <trip id="2251" type="car" depart="28197" from="gate11-D11" to="B14-A14" departLane="best" departSpeed="max"/>
    <trip id="2252" type="car" depart="28197" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="2253" type="car" depart="28197" from="gate14-D14" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="2254" type="car" depart="28200" from="gate11-D11" to="B3-A3" departLane="best" departSpeed="max"/>
    <trip id="2255" type="car" depart="28203" from="C7-C8" to="D14-gate14"/>
    <trip id="2256" type="car" depart="28203" from="C0-C1" to="A11-A8"/>
    <trip id="2257" type="car" depart="28203" from="C6-C7" to="market-A0"/>
    <trip id="2258" type="car" depart="28203" from="gate11-D11" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="2259" type="car" depart="28204" from="gate0-D0" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="2260" type="car" depart="28205" from="gate11-D11" to="A6-B6" departLane="best" departSpeed="max"/>
    <trip id="2261" type="car" depart="28206" from="C6-C5" to="A14-A0"/>
    <trip id="2262" type="car" depart="28207" from="gate11-D11" to="B0-A0" departLane="best" departSpeed="max"/>
    <trip id="2263" type="car" depart="28208" from="gate8-D8" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="2264" type="car" depart="28208" from="gate11-D11" to="A3-A0" departLane="best" departSpeed="max"/>
    <trip id="2265" type="car" depart="28209" from="C5-C4" to="A6-market"/>
    <trip id="2266" type="car" depart="28209" from="C8-C9" to="A11-A8"/>
    <trip id="2267" type="car" depart="28209" from="gate8-D8" to="A8-B8" departLane="best" departSpeed="max"/>
    <trip id="2268" type="car" depart="28210" from="gate8-D8" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="2269" type="car" depart="28211" from="gate8-D8" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="2270" type="car" depart="28211" from="C10-B10" to="A3-A0"/>
    <trip id="2271" type="car" depart="28212" from="C10-C11" to="A3-B3"/>
    <trip id="2272" type="car" depart="28214" from="B10-C10" to="C2-B2"/>
    <trip id="2273" type="car" depart="28214" from="gate8-D8" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="2274" type="car" depart="28216" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="2275" type="car" depart="28217" from="gate0-D0" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="2276" type="car" depart="28217" from="C4-B4" to="D0-gate0"/>
    <trip id="2277" type="car" depart="28217" from="B2-C2" to="D14-gate14"/>
    <trip id="2278" type="car" depart="28218" from="gate8-D8" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="2279" type="car" depart="28218" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="2280" type="car" depart="28219" from="gate0-D0" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="2281" type="car" depart="28220" from="gate3-D3" to="A14-A0" departLane="best" departSpeed="max"/>
    <trip id="2282" type="car" depart="28220" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="2283" type="car" depart="28220" from="C5-B5" to="D8-gate8"/>
    <trip id="2284" type="car" depart="28221" from="gate0-D0" to="A0-A3" departLane="best" departSpeed="max"/>
    <trip id="2285" type="car" depart="28221" from="gate3-D3" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="2286" type="car" depart="28222" from="gate11-D11" to="A6-A3" departLane="best" departSpeed="max"/>
    <trip id="2287" type="car" depart="28222" from="D1-C1" to="A0-B0"/>
    <trip id="2288" type="car" depart="28224" from="gate8-D8" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="2289" type="car" depart="28224" from="C12-D12" to="A3-A6"/>
    <trip id="2290" type="car" depart="28225" from="C4-D4" to="D14-gate14"/>
    <trip id="2291" type="car" depart="28226" from="gate11-D11" to="market-A6" departLane="best" departSpeed="max"/>
    <trip id="2292" type="van" depart="28226" from="gate0-D0" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="2293" type="car" depart="28226" from="B9-C9" to="A14-A0"/>
    <trip id="2294" type="car" depart="28227" from="gate0-D0" to="A14-B14" departLane="best" departSpeed="max"/>
    <trip id="2295" type="van" depart="28227" from="gate0-D0" to="A14-A0" departLane="best" departSpeed="max"/>
    <trip id="2296" type="car" depart="28228" from="C16-C0" to="D0-gate0"/>
    <trip id="2297" type="car" depart="28228" from="C14-C15" to="B12-C12"/>
    <trip id="2298" type="car" depart="28229" from="gate11-D11" to="A8-A11" departLane="best" departSpeed="max"/>
    <trip id="2299" type="car" depart="28229" from="B10-C10" to="A0-B0"/>
    <trip id="2300" type="car" depart="28229" from="gate6-D6" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="2301" type="car" depart="28229" from="C3-C2" to="A0-market"/>
    <trip id="2302" type="car" depart="28230" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="2303" type="car" depart="28231" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="2304" type="car" depart="28232" from="gate11-D11" to="market-A6" departLane="best" departSpeed="max"/>
    <trip id="2305" type="car" depart="28234" from="gate8-D8" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="2306" type="car" depart="28234" from="C6-C7" to="market-A6"/>
    <trip id="2307" type="car" depart="28235" from="gate0-D0" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="2308" type="car" depart="28236" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="2309" type="car" depart="28237" from="gate6-D6" to="B8-A8" departLane="best" departSpeed="max"/>
    <trip id="2310" type="car" depart="28237" from="gate0-D0" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="2311" type="car" depart="28237" from="gate8-D8" to="A6-A8" departLane="best" departSpeed="max"/>
    <trip id="2312" type="van" depart="28239" from="C9-C10" to="B3-A3"/>
    <trip id="2313" type="car" depart="28240" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="2314" type="car" depart="28240" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="2315" type="car" depart="28240" from="gate11-D11" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="2316" type="car" depart="28240" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="2317" type="car" depart="28240" from="C14-C15" to="D14-gate14"/>
    <trip id="2318" type="car" depart="28240" from="gate8-D8" to="A0-B0" departLane="best" departSpeed="max"/>
    <trip id="2319" type="car" depart="28241" from="gate11-D11" to="A0-market" departLane="best" departSpeed="max"/>
    <trip id="2320" type="car" depart="28242" from="C9-D9" to="C13-C12"/>
    <trip id="2321" type="van" depart="28242" from="gate11-D11" to="A14-B14" departLane="best" departSpeed="max"/>
    <trip id="2322" type="car" depart="28242" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="2323" type="car" depart="28243" from="gate8-D8" to="A11-B11" departLane="best" departSpeed="max"/>
    <trip id="2324" type="car" depart="28244" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="2325" type="car" depart="28244" from="C16-C0" to="market-A0"/>
    <trip id="2326" type="car" depart="28245" from="C13-D13" to="market-A11"/>
    <trip id="2327" type="car" depart="28246" from="gate0-D0" to="A6-A8" departLane="best" departSpeed="max"/>
    <trip id="2328" type="car" depart="28246" from="C15-C14" to="D14-gate14"/>
    <trip id="2329" type="car" depart="28246" from="gate11-D11" to="A0-A3" departLane="best" departSpeed="max"/>
    <trip id="2330" type="car" depart="28246" from="gate8-D8" to="B0-A0" departLane="best" departSpeed="max"/>
    <trip id="2331" type="car" depart="28246" from="C16-C0" to="A3-A0"/>
    <trip id="2332" type="van" depart="28246" from="C9-B9" to="A6-market"/>
    <trip id="2333" type="car" depart="28246" from="gate6-D6" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="2334" type="car" depart="28247" from="D13-C13" to="D0-gate0"/>
    <trip id="2335" type="car" depart="28247" from="gate11-D11" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="2336" type="car" depart="28249" from="gate11-D11" to="B14-A14" departLane="best" departSpeed="max"/>
    <trip id="2337" type="car" depart="28250" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="2338" type="van" depart="28251" from="gate11-D11" to="A11-B11" departLane="best" departSpeed="max"/>
    <trip id="2339" type="car" depart="28252" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="2340" type="car" depart="28252" from="gate6-D6" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="2341" type="car" depart="28252" from="gate11-D11" to="B3-A3" departLane="best" departSpeed="max"/>
    <trip id="2342" type="car" depart="28252" from="C2-B2" to="A0-B0"/>
    <trip id="2343" type="car" depart="28253" from="gate6-D6" to="B3-A3" departLane="best" departSpeed="max"/>
    <trip id="2344" type="car" depart="28253" from="C5-D5" to="A11-A14"/>
    <trip id="2345" type="car" depart="28253" from="gate11-D11" to="A8-A6" departLane="best" departSpeed="max"/>
    <trip id="2346" type="car" depart="28254" from="D5-C5" to="A11-B11"/>
    <trip id="2347" type="car" depart="28255" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="2348" type="car" depart="28255" from="C15-C16" to="A11-market"/>
    <trip id="2349" type="van" depart="28256" from="gate6-D6" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="2350" type="car" depart="28256" from="gate8-D8" to="A11-market" departLane="best" departSpeed="max"/>
    <trip id="2351" type="car" depart="28258" from="gate0-D0" to="A0-market" departLane="best" departSpeed="max"/>
    <trip id="2352" type="car" depart="28258" from="gate0-D0" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="2353" type="car" depart="28259" from="C15-C16" to="A14-A0"/>
    <trip id="2354" type="car" depart="28260" from="gate8-D8" to="A14-A11" departLane="best" departSpeed="max"/>
    <trip id="2355" type="car" depart="28261" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="2356" type="car" depart="28262" from="gate3-D3" to="A11-B11" departLane="best" departSpeed="max"/>
    <trip id="2357" type="car" depart="28263" from="D2-C2" to="A0-A14"/>
    <trip id="2358" type="car" depart="28263" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="2359" type="van" depart="28263" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="2360" type="car" depart="28266" from="gate11-D11" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="2361" type="van" depart="28268" from="gate11-D11" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="2362" type="car" depart="28269" from="C14-C15" to="D14-gate14"/>
    <trip id="2363" type="car" depart="28269" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="2364" type="car" depart="28270" from="gate6-D6" to="A0-A3" departLane="best" departSpeed="max"/>
    <trip id="2365" type="car" depart="28270" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="2366" type="car" depart="28271" from="gate11-D11" to="A8-B8" departLane="best" departSpeed="max"/>
    <trip id="2367" type="car" depart="28271" from="gate11-D11" to="B8-A8" departLane="best" departSpeed="max"/>
    <trip id="2368" type="car" depart="28272" from="gate6-D6" to="A6-A8" departLane="best" departSpeed="max"/>
    <trip id="2369" type="car" depart="28273" from="gate11-D11" to="B3-A3" departLane="best" departSpeed="max"/>
    <trip id="2370" type="car" depart="28274" from="C6-C7" to="market-A11"/>
    <trip id="2371" type="car" depart="28274" from="C7-C8" to="A8-A11"/>
    <trip id="2372" type="car" depart="28274" from="gate0-D0" to="A8-B8" departLane="best" departSpeed="max"/>
    <trip id="2373" type="car" depart="28274" from="gate11-D11" to="A6-market" departLane="best" departSpeed="max"/>
    <trip id="2374" type="car" depart="28275" from="B9-C9" to="market-A11"/>
    <trip id="2375" type="car" depart="28276" from="gate8-D8" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="2376" type="van" depart="28276" from="gate8-D8" to="A0-market" departLane="best" departSpeed="max"/>
    <trip id="2377" type="car" depart="28277" from="gate11-D11" to="B0-A0" departLane="best" departSpeed="max"/>
    <trip id="2378" type="van" depart="28277" from="gate11-D11" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="2379" type="car" depart="28280" from="C1-C2" to="market-A6"/>
    <trip id="2380" type="car" depart="28281" from="gate0-D0" to="B0-A0" departLane="best" departSpeed="max"/>
    <trip id="2381" type="car" depart="28281" from="D7-C7" to="A6-A3"/>
    <trip id="2382" type="car" depart="28281" from="gate11-D11" to="A0-market" departLane="best" departSpeed="max"/>
    <trip id="2383" type="car" depart="28283" from="D13-C13" to="C4-B4"/>
    <trip id="2384" type="car" depart="28283" from="gate11-D11" to="B0-A0" departLane="best" departSpeed="max"/>
    <trip id="2385" type="car" depart="28284" from="C5-C4" to="B3-A3"/>
    <trip id="2386" type="car" depart="28285" from="gate11-D11" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="2387" type="car" depart="28285" from="gate6-D6" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="2388" type="car" depart="28285" from="C16-C15" to="D3-gate3"/>
    <trip id="2389" type="car" depart="28287" from="gate11-D11" to="A11-B11" departLane="best" departSpeed="max"/>
    <trip id="2390" type="car" depart="28287" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="2391" type="car" depart="28287" from="D16-C16" to="D0-gate0"/>
    <trip id="2392" type="car" depart="28287" from="C0-C16" to="D8-gate8"/>
    <trip id="2393" type="car" depart="28288" from="C2-B2" to="D3-gate3"/>
    <trip id="2394" type="car" depart="28288" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="2395" type="car" depart="28290" from="gate0-D0" to="A3-A0" departLane="best" departSpeed="max"/>
    <trip id="2396" type="car" depart="28290" from="gate8-D8" to="B8-A8" departLane="best" departSpeed="max"/>
    <trip id="2397" type="car" depart="28290" from="gate8-D8" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="2398" type="car" depart="28290" from="gate3-D3" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="2399" type="car" depart="28290" from="C15-C16" to="D6-gate6"/>
    <trip id="2400" type="van" depart="28291" from="gate6-D6" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="2401" type="car" depart="28291" from="gate6-D6" to="A14-B14" departLane="best" departSpeed="max"/>
    <trip id="2402" type="car" depart="28292" from="C14-C13" to="D11-gate11"/>
    <trip id="2403" type="car" depart="28292" from="gate11-D11" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="2404" type="car" depart="28294" from="C1-C0" to="B6-A6"/>
    <trip id="2405" type="van" depart="28294" from="gate11-D11" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="2406" type="car" depart="28295" from="D10-C10" to="A11-A14"/>
    <trip id="2407" type="car" depart="28296" from="gate14-D14" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="2408" type="car" depart="28296" from="gate8-D8" to="A14-A11" departLane="best" departSpeed="max"/>
    <trip id="2409" type="car" depart="28297" from="gate11-D11" to="B3-A3" departLane="best" departSpeed="max"/>
    <trip id="2410" type="car" depart="28297" from="gate0-D0" to="A6-A3" departLane="best" departSpeed="max"/>
    <trip id="2411" type="car" depart="28297" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="2412" type="car" depart="28298" from="gate11-D11" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="2413" type="car" depart="28299" from="C9-C8" to="C10-C9"/>
    <trip id="2414" type="car" depart="28300" from="gate11-D11" to="A8-A11" departLane="best" departSpeed="max"/>
    <trip id="2415" type="car" depart="28300" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="2416" type="car" depart="28300" from="D1-C1" to="A3-A0"/>
    <trip id="2417" type="car" depart="28301" from="gate11-D11" to="market-A6" departLane="best" departSpeed="max"/>
    <trip id="2418" type="car" depart="28301" from="gate0-D0" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="2419" type="car" depart="28301" from="gate8-D8" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="2420" type="car" depart="28302" from="C10-B10" to="D1-C1"/>
    <trip id="2421" type="car" depart="28302" from="C5-D5" to="C2-C3"/>
    <trip id="2422" type="car" depart="28302" from="C6-C5" to="C11-C10"/>
    <trip id="2423" type="car" depart="28303" from="C4-D4" to="A14-A0"/>
    <trip id="2424" type="car" depart="28303" from="C2-C1" to="D6-gate6"/>
    <trip id="2425" type="car" depart="28303" from="gate0-D0" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="2426" type="car" depart="28303" from="C16-D16" to="market-A11"/>
    <trip id="2427" type="car" depart="28303" from="C2-C3" to="D6-gate6"/>
    <trip id="2428" type="car" depart="28303" from="gate11-D11" to="A0-A3" departLane="best" departSpeed="max"/>
    <trip id="2429" type="car" depart="28304" from="C10-C11" to="A0-A3"/>
    <trip id="2430" type="car" depart="28304" from="gate6-D6" to="A11-market" departLane="best" departSpeed="max"/>
    <trip id="2431" type="car" depart="28305" from="gate11-D11" to="A14-A0" departLane="best" departSpeed="max"/>
    <trip id="2432" type="car" depart="28306" from="gate8-D8" to="A3-A0" departLane="best" departSpeed="max"/>
    <trip id="2433" type="car" depart="28307" from="gate6-D6" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="2434" type="car" depart="28307" from="C13-C14" to="B3-A3"/>
    <trip id="2435" type="car" depart="28308" from="C16-B16" to="D0-gate0"/>
    <trip id="2436" type="car" depart="28309" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="2437" type="car" depart="28309" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="2438" type="car" depart="28310" from="gate11-D11" to="A14-B14" departLane="best" departSpeed="max"/>
    <trip id="2439" type="car" depart="28311" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="2440" type="car" depart="28311" from="gate11-D11" to="A14-A11" departLane="best" departSpeed="max"/>
    <trip id="2441" type="car" depart="28311" from="B4-C4" to="A11-A8"/>
    <trip id="2442" type="car" depart="28315" from="gate8-D8" to="A14-A0" departLane="best" departSpeed="max"/>
    <trip id="2443" type="car" depart="28315" from="gate11-D11" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="2444" type="car" depart="28316" from="D13-C13" to="D6-gate6"/>
    <trip id="2445" type="car" depart="28317" from="gate8-D8" to="A14-A0" departLane="best" departSpeed="max"/>
    <trip id="2446" type="car" depart="28319" from="gate11-D11" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="2447" type="car" depart="28319" from="gate11-D11" to="A3-A0" departLane="best" departSpeed="max"/>
    <trip id="2448" type="car" depart="28320" from="gate0-D0" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="2449" type="car" depart="28321" from="C12-C13" to="C16-C15"/>
    <trip id="2450" type="car" depart="28321" from="B12-C12" to="D14-gate14"/>
    <trip id="2451" type="car" depart="28324" from="gate8-D8" to="A14-A0" departLane="best" departSpeed="max"/>
    <trip id="2452" type="car" depart="28325" from="gate6-D6" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="2453" type="van" depart="28325" from="gate11-D11" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="2454" type="van" depart="28325" from="gate6-D6" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="2455" type="car" depart="28326" from="C14-C13" to="D3-gate3"/>
    <trip id="2456" type="car" depart="28326" from="gate11-D11" to="B6-A6" departLane="best" departSpeed="max"/>
    <trip id="2457" type="car" depart="28327" from="gate3-D3" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="2458" type="car" depart="28327" from="C10-B10" to="B14-A14"/>
    <trip id="2459" type="car" depart="28328" from="B12-C12" to="A14-B14"/>
    <trip id="2460" type="car" depart="28332" from="gate8-D8" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="2461" type="car" depart="28332" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="2462" type="car" depart="28332" from="gate11-D11" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="2463" type="car" depart="28332" from="gate0-D0" to="B8-A8" departLane="best" departSpeed="max"/>
    <trip id="2464" type="car" depart="28333" from="gate11-D11" to="A11-market" departLane="best" departSpeed="max"/>
    <trip id="2465" type="car" depart="28334" from="B4-C4" to="D14-gate14"/>
    <trip id="2466" type="car" depart="28334" from="B5-C5" to="A6-A8"/>
    <trip id="2467" type="car" depart="28335" from="gate6-D6" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="2468" type="car" depart="28335" from="gate6-D6" to="A14-B14" departLane="best" departSpeed="max"/>
    <trip id="2469" type="car" depart="28335" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="2470" type="car" depart="28336" from="C2-C1" to="D11-gate11"/>
    <trip id="2471" type="car" depart="28341" from="C12-D12" to="A3-A0"/>
    <trip id="2472" type="car" depart="28342" from="gate11-D11" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="2473" type="car" depart="28343" from="B13-C13" to="market-A11"/>
    <trip id="2474" type="car" depart="28346" from="gate8-D8" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="2475" type="car" depart="28347" from="gate0-D0" to="A11-B11" departLane="best" departSpeed="max"/>
    <trip id="2476" type="car" depart="28348" from="B16-C16" to="A3-A0"/>
    <trip id="2477" type="car" depart="28348" from="gate8-D8" to="B3-A3" departLane="best" departSpeed="max"/>
    <trip id="2478" type="car" depart="28351" from="C13-B13" to="B14-A14"/>
    <trip id="2479" type="van" depart="28354" from="gate11-D11" to="A14-B14" departLane="best" departSpeed="max"/>
    <trip id="2480" type="car" depart="28355" from="gate8-D8" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="2481" type="car" depart="28355" from="C11-C10" to="C16-C15"/>
    <trip id="2482" type="car" depart="28355" from="gate11-D11" to="A3-A0" departLane="best" departSpeed="max"/>
    <trip id="2483" type="van" depart="28355" from="D2-C2" to="A8-A11"/>
    <trip id="2484" type="car" depart="28355" from="C8-C7" to="A3-A6"/>
    <trip id="2485" type="car" depart="28357" from="gate11-D11" to="A6-A3" departLane="best" departSpeed="max"/>
    <trip id="2486" type="car" depart="28357" from="C10-D10" to="A0-A14"/>
    <trip id="2487" type="car" depart="28359" from="C8-C7" to="D3-gate3"/>
    <trip id="2488" type="car" depart="28360" from="C13-D13" to="D8-gate8"/>
    <trip id="2489" type="car" depart="28360" from="C12-B12" to="D6-gate6"/>
    <trip id="2490" type="car" depart="28361" from="gate0-D0" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="2491" type="car" depart="28363" from="C14-C15" to="B8-A8"/>
    <trip id="2492" type="car" depart="28363" from="gate8-D8" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="2493" type="car" depart="28364" from="gate8-D8" to="A0-A3" departLane="best" departSpeed="max"/>
    <trip id="2494" type="car" depart="28364" from="gate0-D0" to="A8-A6" departLane="best" departSpeed="max"/>
    <trip id="2495" type="van" depart="28365" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="2496" type="car" depart="28365" from="D1-C1" to="C7-C8"/>
    <trip id="2497" type="car" depart="28366" from="gate8-D8" to="A11-B11" departLane="best" departSpeed="max"/>
    <trip id="2498" type="car" depart="28367" from="gate8-D8" to="A6-B6" departLane="best" departSpeed="max"/>
    <trip id="2499" type="car" depart="28368" from="C9-C8" to="D3-gate3"/>
    <trip id="2500" type="car" depart="28369" from="gate11-D11" to="A6-market" departLane="best" departSpeed="max"/>
    <trip id="2501" type="car" depart="28370" from="gate6-D6" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="2502" type="car" depart="28371" from="gate6-D6" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="2503" type="car" depart="28371" from="gate11-D11" to="A0-A14" departLane="best" departSpeed="max"/>
    <trip id="2504" type="car" depart="28372" from="gate6-D6" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="2505" type="car" depart="28373" from="gate3-D3" to="A3-B3" departLane="best" departSpeed="max"/>
    <trip id="2506" type="van" depart="28375" from="gate6-D6" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="2507" type="van" depart="28375" from="D5-C5" to="B3-A3"/>
    <trip id="2508" type="car" depart="28375" from="gate8-D8" to="B14-A14" departLane="best" departSpeed="max"/>
    <trip id="2509" type="car" depart="28376" from="gate11-D11" to="A14-A0" departLane="best" departSpeed="max"/>
    <trip id="2510" type="car" depart="28376" from="C16-C0" to="C2-C3"/>
    <trip id="2511" type="car" depart="28378" from="D5-C5" to="D11-gate11"/>
    <trip id="2512" type="van" depart="28378" from="gate14-D14" to="A8-A11" departLane="best" departSpeed="max"/>
    <trip id="2513" type="car" depart="28379" from="gate3-D3" to="A8-B8" departLane="best" departSpeed="max"/>
    <trip id="2514" type="car" depart="28380" from="C1-C0" to="A8-B8"/>
    <trip id="2515" type="van" depart="28384" from="gate11-D11" to="A3-B3" departLane="best" departSpeed="max"/>
    <trip id="2516" type="car" depart="28385" from="C10-D10" to="D5-C5"/>
    <trip id="2517" type="car" depart="28385" from="gate0-D0" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="2518" type="car" depart="28385" from="gate6-D6" to="A11-B11" departLane="best" departSpeed="max"/>
    <trip id="2519" type="car" depart="28386" from="C13-B13" to="A6-A8"/>
    <trip id="2520" type="van" depart="28388" from="C8-C7" to="C6-C5"/>
    <trip id="2521" type="car" depart="28388" from="gate8-D8" to="D6-gate6" departLane="best" departSpeed="max"/>
    <trip id="2522" type="car" depart="28391" from="gate8-D8" to="A14-B14" departLane="best" departSpeed="max"/>
    <trip id="2523" type="car" depart="28392" from="gate0-D0" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="2524" type="car" depart="28392" from="C10-C9" to="C14-C15"/>
    <trip id="2525" type="car" depart="28392" from="D4-C4" to="A8-B8"/>
    <trip id="2526" type="car" depart="28393" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="2527" type="car" depart="28394" from="gate8-D8" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="2528" type="car" depart="28394" from="C5-B5" to="D14-gate14"/>
    <trip id="2529" type="car" depart="28394" from="C1-C2" to="A11-A14"/>
    <trip id="2530" type="car" depart="28394" from="C0-C1" to="A8-A6"/>
    <trip id="2531" type="car" depart="28394" from="gate8-D8" to="A3-A0" departLane="best" departSpeed="max"/>
    <trip id="2532" type="car" depart="28395" from="gate8-D8" to="B8-A8" departLane="best" departSpeed="max"/>
    <trip id="2533" type="car" depart="28396" from="C9-D9" to="D3-gate3"/>
    <trip id="2534" type="car" depart="28397" from="gate3-D3" to="D0-gate0" departLane="best" departSpeed="max"/>
    <trip id="2535" type="car" depart="28398" from="C12-B12" to="D6-gate6"/>
    <trip id="2536" type="car" depart="28399" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="2537" type="car" depart="28399" from="D13-C13" to="A14-B14"/>
    <trip id="2538" type="car" depart="28400" from="gate11-D11" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="2539" type="car" depart="28401" from="C6-C7" to="D14-gate14"/>
    <trip id="2540" type="car" depart="28402" from="gate8-D8" to="B8-A8" departLane="best" departSpeed="max"/>
    <trip id="2541" type="car" depart="28402" from="C2-D2" to="D0-gate0"/>
    <trip id="2542" type="car" depart="28403" from="gate8-D8" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="2543" type="car" depart="28410" from="C2-D2" to="D8-gate8"/>
    <trip id="2544" type="car" depart="28411" from="gate6-D6" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="2545" type="car" depart="28412" from="gate6-D6" to="market-A0" departLane="best" departSpeed="max"/>
    <trip id="2546" type="car" depart="28413" from="C14-C13" to="D0-gate0"/>
    <trip id="2547" type="car" depart="28414" from="gate6-D6" to="A14-A0" departLane="best" departSpeed="max"/>
    <trip id="2548" type="car" depart="28416" from="gate8-D8" to="A8-A11" departLane="best" departSpeed="max"/>
    <trip id="2549" type="car" depart="28417" from="gate11-D11" to="A0-market" departLane="best" departSpeed="max"/>
    <trip id="2550" type="car" depart="28417" from="C1-C0" to="A14-B14"/>
    <trip id="2551" type="car" depart="28417" from="gate8-D8" to="B14-A14" departLane="best" departSpeed="max"/>
    <trip id="2552" type="car" depart="28417" from="gate8-D8" to="A0-B0" departLane="best" departSpeed="max"/>
    <trip id="2553" type="car" depart="28418" from="gate11-D11" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="2554" type="car" depart="28419" from="gate8-D8" to="A8-A11" departLane="best" departSpeed="max"/>
    <trip id="2555" type="car" depart="28420" from="gate6-D6" to="A3-A0" departLane="best" departSpeed="max"/>
    <trip id="2556" type="car" depart="28421" from="gate11-D11" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="2557" type="van" depart="28422" from="C13-C12" to="D15-C15"/>
    <trip id="2558" type="car" depart="28422" from="gate11-D11" to="A8-B8" departLane="best" departSpeed="max"/>
    <trip id="2559" type="car" depart="28423" from="gate8-D8" to="A0-B0" departLane="best" departSpeed="max"/>
    <trip id="2560" type="car" depart="28423" from="C5-C6" to="A6-A3"/>
    <trip id="2561" type="van" depart="28424" from="B15-C15" to="A11-market"/>
    <trip id="2562" type="car" depart="28424" from="gate8-D8" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="2563" type="car" depart="28426" from="gate8-D8" to="A14-A0" departLane="best" departSpeed="max"/>
    <trip id="2564" type="car" depart="28427" from="C0-C1" to="C13-B13"/>
    <trip id="2565" type="car" depart="28428" from="C5-C4" to="A14-B14"/>
    <trip id="2566" type="car" depart="28430" from="gate11-D11" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="2567" type="car" depart="28432" from="gate11-D11" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="2568" type="car" depart="28433" from="C13-B13" to="B11-A11"/>
    <trip id="2569" type="car" depart="28433" from="gate11-D11" to="A3-A6" departLane="best" departSpeed="max"/>
    <trip id="2570" type="van" depart="28436" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="2571" type="car" depart="28436" from="gate8-D8" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="2572" type="car" depart="28438" from="gate8-D8" to="market-A6" departLane="best" departSpeed="max"/>
    <trip id="2573" type="car" depart="28438" from="gate8-D8" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="2574" type="car" depart="28438" from="gate8-D8" to="A8-B8" departLane="best" departSpeed="max"/>
    <trip id="2575" type="car" depart="28441" from="C7-C8" to="A3-A6"/>
    <trip id="2576" type="car" depart="28442" from="gate0-D0" to="A3-B3" departLane="best" departSpeed="max"/>
    <trip id="2577" type="car" depart="28442" from="gate8-D8" to="A11-market" departLane="best" departSpeed="max"/>
    <trip id="2578" type="car" depart="28443" from="C5-B5" to="D8-gate8"/>
    <trip id="2579" type="car" depart="28444" from="gate8-D8" to="A11-A14" departLane="best" departSpeed="max"/>
    <trip id="2580" type="car" depart="28444" from="gate14-D14" to="B3-A3" departLane="best" departSpeed="max"/>
    <trip id="2581" type="car" depart="28446" from="D2-C2" to="D0-gate0"/>
    <trip id="2582" type="van" depart="28447" from="C15-C14" to="A6-A8"/>
    <trip id="2583" type="car" depart="28449" from="gate11-D11" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="2584" type="car" depart="28454" from="gate11-D11" to="A14-A11" departLane="best" departSpeed="max"/>
    <trip id="2585" type="car" depart="28454" from="gate8-D8" to="A11-market" departLane="best" departSpeed="max"/>
    <trip id="2586" type="car" depart="28455" from="gate8-D8" to="A3-A0" departLane="best" departSpeed="max"/>
    <trip id="2587" type="car" depart="28456" from="C1-C2" to="B6-A6"/>
    <trip id="2588" type="car" depart="28458" from="gate6-D6" to="D3-gate3" departLane="best" departSpeed="max"/>
    <trip id="2589" type="car" depart="28461" from="C9-C10" to="C8-C7"/>
    <trip id="2590" type="car" depart="28463" from="gate8-D8" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="2591" type="car" depart="28464" from="gate11-D11" to="market-A11" departLane="best" departSpeed="max"/>
    <trip id="2592" type="car" depart="28473" from="gate6-D6" to="A0-market" departLane="best" departSpeed="max"/>
    <trip id="2593" type="car" depart="28486" from="gate11-D11" to="A0-B0" departLane="best" departSpeed="max"/>
    <trip id="2594" type="car" depart="28486" from="gate8-D8" to="B11-A11" departLane="best" departSpeed="max"/>
    <trip id="2595" type="car" depart="28487" from="gate11-D11" to="D8-gate8" departLane="best" departSpeed="max"/>
    <trip id="2596" type="car" depart="28487" from="gate8-D8" to="D14-gate14" departLane="best" departSpeed="max"/>
    <trip id="2597" type="car" depart="28488" from="gate0-D0" to="A11-A8" departLane="best" departSpeed="max"/>
    <trip id="2598" type="car" depart="28491" from="gate0-D0" to="D11-gate11" departLane="best" departSpeed="max"/>
    <trip id="2599" type="car" depart="28499" from="gate3-D3" to="D8-gate8" departLane="best" departSpeed="max"/>
</routes>
