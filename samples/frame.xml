<?xml version='1.0' encoding='utf-8'?>
<building>
  <forces>
    <row member="A1-01" case="ULS1 gravity" station="0.0" N="-279.73" My="-7.98" Mz="-8.85" strain="-4.33e-05" kind="combination"/>
    <row member="A1-01" case="ULS1 gravity" station="3.6" N="-259.18" My="15.71" Mz="17.48" strain="-4.02e-05" kind="combination"/>
    <row member="A1-01" case="ULS2 wind +X" station="0.0" N="-267.37" My="9.53" Mz="-8.72" strain="-4.14e-05" kind="combination"/>
    <row member="A1-01" case="ULS2 wind +X" station="3.6" N="-246.81" My="2.25" Mz="17.23" strain="-3.82e-05" kind="combination"/>
    <row member="A1-01" case="ULS3 wind -X" station="0.0" N="-285.08" My="-25.26" Mz="-8.72" strain="-4.42e-05" kind="combination"/>
    <row member="A1-01" case="ULS3 wind -X" station="3.6" N="-264.52" My="28.71" Mz="17.23" strain="-4.1e-05" kind="combination"/>
    <row member="A1-01" case="ULS4 wind +Y" station="0.0" N="-267.38" My="-7.87" Mz="8.7" strain="-4.14e-05" kind="combination"/>
    <row member="A1-01" case="ULS4 wind +Y" station="3.6" N="-246.82" My="15.48" Mz="4.02" strain="-3.82e-05" kind="combination"/>
    <row member="A1-01" case="ULS5 wind -Y" station="0.0" N="-285.07" My="-7.87" Mz="-26.13" strain="-4.42e-05" kind="combination"/>
    <row member="A1-01" case="ULS5 wind -Y" station="3.6" N="-264.51" My="15.48" Mz="30.43" strain="-4.1e-05" kind="combination"/>
    <row member="A1-01" case="ULS6 uplift" station="0.0" N="-182.61" My="-5.34" Mz="11.5" strain="-2.83e-05" kind="combination"/>
    <row member="A1-01" case="ULS6 uplift" station="3.6" N="-166.52" My="10.51" Mz="-1.51" strain="-2.58e-05" kind="combination"/>
    <row member="A2-01" case="ULS1 gravity" station="0.0" N="-279.73" My="7.98" Mz="-8.85" strain="-4.33e-05" kind="combination"/>
    <row member="A2-01" case="ULS1 gravity" station="3.6" N="-259.18" My="-15.71" Mz="17.48" strain="-4.02e-05" kind="combination"/>
    <row member="A2-01" case="ULS2 wind +X" station="0.0" N="-285.08" My="25.14" Mz="-8.72" strain="-4.42e-05" kind="combination"/>
    <row member="A2-01" case="ULS2 wind +X" station="3.6" N="-264.52" My="-28.62" Mz="17.23" strain="-4.1e-05" kind="combination"/>
    <row member="A2-01" case="ULS3 wind -X" station="0.0" N="-267.37" My="-9.41" Mz="-8.72" strain="-4.14e-05" kind="combination"/>
    <row member="A2-01" case="ULS3 wind -X" station="3.6" N="-246.81" My="-2.35" Mz="17.23" strain="-3.82e-05" kind="combination"/>
    <row member="A2-01" case="ULS4 wind +Y" station="0.0" N="-267.38" My="7.87" Mz="8.7" strain="-4.14e-05" kind="combination"/>
    <row member="A2-01" case="ULS4 wind +Y" station="3.6" N="-246.82" My="-15.48" Mz="4.02" strain="-3.82e-05" kind="combination"/>
    <row member="A2-01" case="ULS5 wind -Y" station="0.0" N="-285.07" My="7.87" Mz="-26.13" strain="-4.42e-05" kind="combination"/>
    <row member="A2-01" case="ULS5 wind -Y" station="3.6" N="-264.51" My="-15.48" Mz="30.43" strain="-4.1e-05" kind="combination"/>
    <row member="A2-01" case="ULS6 uplift" station="0.0" N="-182.61" My="5.34" Mz="11.5" strain="-2.83e-05" kind="combination"/>
    <row member="A2-01" case="ULS6 uplift" station="3.6" N="-166.52" My="-10.51" Mz="-1.51" strain="-2.58e-05" kind="combination"/>
    <row member="B1-01" case="ULS1 gravity" station="0.0" N="-279.73" My="-7.98" Mz="8.85" strain="-4.33e-05" kind="combination"/>
    <row member="B1-01" case="ULS1 gravity" station="3.6" N="-259.18" My="15.71" Mz="-17.48" strain="-4.02e-05" kind="combination"/>
    <row member="B1-01" case="ULS2 wind +X" station="0.0" N="-267.37" My="9.53" Mz="8.72" strain="-4.14e-05" kind="combination"/>
    <row member="B1-01" case="ULS2 wind +X" station="3.6" N="-246.81" My="2.25" Mz="-17.23" strain="-3.82e-05" kind="combination"/>
    <row member="B1-01" case="ULS3 wind -X" station="0.0" N="-285.08" My="-25.26" Mz="8.72" strain="-4.42e-05" kind="combination"/>
    <row member="B1-01" case="ULS3 wind -X" station="3.6" N="-264.52" My="28.71" Mz="-17.23" strain="-4.1e-05" kind="combination"/>
    <row member="B1-01" case="ULS4 wind +Y" station="0.0" N="-285.07" My="-7.87" Mz="26.02" strain="-4.42e-05" kind="combination"/>
    <row member="B1-01" case="ULS4 wind +Y" station="3.6" N="-264.51" My="15.48" Mz="-30.34" strain="-4.1e-05" kind="combination"/>
    <row member="B1-01" case="ULS5 wind -Y" station="0.0" N="-267.38" My="-7.87" Mz="-8.58" strain="-4.14e-05" kind="combination"/>
    <row member="B1-01" case="ULS5 wind -Y" station="3.6" N="-246.82" My="15.48" Mz="-4.11" strain="-3.82e-05" kind="combination"/>
    <row member="B1-01" case="ULS6 uplift" station="0.0" N="-200.3" My="-5.34" Mz="23.22" strain="-3.1e-05" kind="combination"/>
    <row member="B1-01" case="ULS6 uplift" station="3.6" N="-184.21" My="10.51" Mz="-24.81" strain="-2.85e-05" kind="combination"/>
    <row member="B2-01" case="ULS1 gravity" station="0.0" N="-279.73" My="7.98" Mz="8.85" strain="-4.33e-05" kind="combination"/>
    <row member="B2-01" case="ULS1 gravity" station="3.6" N="-259.18" My="-15.71" Mz="-17.48" strain="-4.02e-05" kind="combination"/>
    <row member="B2-01" case="ULS2 wind +X" station="0.0" N="-285.08" My="25.14" Mz="8.72" strain="-4.42e-05" kind="combination"/>
    <row member="B2-01" case="ULS2 wind +X" station="3.6" N="-264.52" My="-28.62" Mz="-17.23" strain="-4.1e-05" kind="combination"/>
    <row member="B2-01" case="ULS3 wind -X" station="0.0" N="-267.37" My="-9.41" Mz="8.72" strain="-4.14e-05" kind="combination"/>
    <row member="B2-01" case="ULS3 wind -X" station="3.6" N="-246.81" My="-2.35" Mz="-17.23" strain="-3.82e-05" kind="combination"/>
    <row member="B2-01" case="ULS4 wind +Y" station="0.0" N="-285.07" My="7.87" Mz="26.02" strain="-4.42e-05" kind="combination"/>
    <row member="B2-01" case="ULS4 wind +Y" station="3.6" N="-264.51" My="-15.48" Mz="-30.34" strain="-4.1e-05" kind="combination"/>
    <row member="B2-01" case="ULS5 wind -Y" station="0.0" N="-267.38" My="7.87" Mz="-8.58" strain="-4.14e-05" kind="combination"/>
    <row member="B2-01" case="ULS5 wind -Y" station="3.6" N="-246.82" My="-15.48" Mz="-4.11" strain="-3.82e-05" kind="combination"/>
    <row member="B2-01" case="ULS6 uplift" station="0.0" N="-200.3" My="5.34" Mz="23.22" strain="-3.1e-05" kind="combination"/>
    <row member="B2-01" case="ULS6 uplift" station="3.6" N="-184.21" My="-10.51" Mz="-24.81" strain="-2.85e-05" kind="combination"/>
    <row member="A1-02" case="ULS1 gravity" station="0.0" N="-138.13" My="-33.07" Mz="-29.92" strain="-2.36e-05" kind="combination"/>
    <row member="A1-02" case="ULS1 gravity" station="3.3" N="-121.05" My="39.89" Mz="36.51" strain="-2.07e-05" kind="combination"/>
    <row member="A1-02" case="ULS2 wind +X" station="0.0" N="-133.7" My="-27.26" Mz="-29.48" strain="-2.29e-05" kind="combination"/>
    <row member="A1-02" case="ULS2 wind +X" station="3.3" N="-116.62" My="31.3" Mz="35.99" strain="-1.99e-05" kind="combination"/>
    <row member="A1-02" case="ULS3 wind -X" station="0.0" N="-139.05" My="-37.92" Mz="-29.48" strain="-2.38e-05" kind="combination"/>
    <row member="A1-02" case="ULS3 wind -X" station="3.3" N="-121.97" My="47.32" Mz="35.99" strain="-2.08e-05" kind="combination"/>
    <row member="A1-02" case="ULS4 wind +Y" station="0.0" N="-133.78" My="-32.59" Mz="-23.92" strain="-2.29e-05" kind="combination"/>
    <row member="A1-02" case="ULS4 wind +Y" station="3.3" N="-116.7" My="39.31" Mz="28.21" strain="-1.99e-05" kind="combination"/>
    <row member="A1-02" case="ULS5 wind -Y" station="0.0" N="-138.97" My="-32.59" Mz="-35.05" strain="-2.38e-05" kind="combination"/>
    <row member="A1-02" case="ULS5 wind -Y" station="3.3" N="-121.89" My="39.31" Mz="43.76" strain="-2.08e-05" kind="combination"/>
    <row member="A1-02" case="ULS6 uplift" station="0.0" N="-91.77" My="-22.13" Mz="-14.45" strain="-1.57e-05" kind="combination"/>
    <row member="A1-02" case="ULS6 uplift" station="3.3" N="-78.4" My="26.69" Mz="16.66" strain="-1.34e-05" kind="combination"/>
    <row member="A2-02" case="ULS1 gravity" station="0.0" N="-138.13" My="33.07" Mz="-29.92" strain="-2.36e-05" kind="combination"/>
    <row member="A2-02" case="ULS1 gravity" station="3.3" N="-121.05" My="-39.89" Mz="36.51" strain="-2.07e-05" kind="combination"/>
    <row member="A2-02" case="ULS2 wind +X" station="0.0" N="-139.05" My="37.97" Mz="-29.48" strain="-2.38e-05" kind="combination"/>
    <row member="A2-02" case="ULS2 wind +X" station="3.3" N="-121.97" My="-47.34" Mz="35.99" strain="-2.08e-05" kind="combination"/>
    <row member="A2-02" case="ULS3 wind -X" station="0.0" N="-133.7" My="27.2" Mz="-29.48" strain="-2.29e-05" kind="combination"/>
    <row member="A2-02" case="ULS3 wind -X" station="3.3" N="-116.62" My="-31.28" Mz="35.99" strain="-1.99e-05" kind="combination"/>
    <row member="A2-02" case="ULS4 wind +Y" station="0.0" N="-133.78" My="32.59" Mz="-23.92" strain="-2.29e-05" kind="combination"/>
    <row member="A2-02" case="ULS4 wind +Y" station="3.3" N="-116.7" My="-39.31" Mz="28.21" strain="-1.99e-05" kind="combination"/>
    <row member="A2-02" case="ULS5 wind -Y" station="0.0" N="-138.97" My="32.59" Mz="-35.05" strain="-2.38e-05" kind="combination"/>
    <row member="A2-02" case="ULS5 wind -Y" station="3.3" N="-121.89" My="-39.31" Mz="43.76" strain="-2.08e-05" kind="combination"/>
    <row member="A2-02" case="ULS6 uplift" station="0.0" N="-91.77" My="22.13" Mz="-14.45" strain="-1.57e-05" kind="combination"/>
    <row member="A2-02" case="ULS6 uplift" station="3.3" N="-78.4" My="-26.69" Mz="16.66" strain="-1.34e-05" kind="combination"/>
    <row member="B1-02" case="ULS1 gravity" station="0.0" N="-138.13" My="-33.07" Mz="29.92" strain="-2.36e-05" kind="combination"/>
    <row member="B1-02" case="ULS1 gravity" station="3.3" N="-121.05" My="39.89" Mz="-36.51" strain="-2.07e-05" kind="combination"/>
    <row member="B1-02" case="ULS2 wind +X" station="0.0" N="-133.7" My="-27.26" Mz="29.48" strain="-2.29e-05" kind="combination"/>
    <row member="B1-02" case="ULS2 wind +X" station="3.3" N="-116.62" My="31.3" Mz="-35.99" strain="-1.99e-05" kind="combination"/>
    <row member="B1-02" case="ULS3 wind -X" station="0.0" N="-139.05" My="-37.92" Mz="29.48" strain="-2.38e-05" kind="combination"/>
    <row member="B1-02" case="ULS3 wind -X" station="3.3" N="-121.97" My="47.32" Mz="-35.99" strain="-2.08e-05" kind="combination"/>
    <row member="B1-02" case="ULS4 wind +Y" station="0.0" N="-138.97" My="-32.59" Mz="35.1" strain="-2.38e-05" kind="combination"/>
    <row member="B1-02" case="ULS4 wind +Y" station="3.3" N="-121.89" My="39.31" Mz="-43.78" strain="-2.08e-05" kind="combination"/>
    <row member="B1-02" case="ULS5 wind -Y" station="0.0" N="-133.78" My="-32.59" Mz="23.87" strain="-2.29e-05" kind="combination"/>
    <row member="B1-02" case="ULS5 wind -Y" station="3.3" N="-116.7" My="39.31" Mz="-28.19" strain="-1.99e-05" kind="combination"/>
    <row member="B1-02" case="ULS6 uplift" station="0.0" N="-96.96" My="-22.13" Mz="25.64" strain="-1.66e-05" kind="combination"/>
    <row member="B1-02" case="ULS6 uplift" station="3.3" N="-83.6" My="26.69" Mz="-32.23" strain="-1.43e-05" kind="combination"/>
    <row member="B2-02" case="ULS1 gravity" station="0.0" N="-138.13" My="33.07" Mz="29.92" strain="-2.36e-05" kind="combination"/>
    <row member="B2-02" case="ULS1 gravity" station="3.3" N="-121.05" My="-39.89" Mz="-36.51" strain="-2.07e-05" kind="combination"/>
    <row member="B2-02" case="ULS2 wind +X" station="0.0" N="-139.05" My="37.97" Mz="29.48" strain="-2.38e-05" kind="combination"/>
    <row member="B2-02" case="ULS2 wind +X" station="3.3" N="-121.97" My="-47.34" Mz="-35.99" strain="-2.08e-05" kind="combination"/>
    <row member="B2-02" case="ULS3 wind -X" station="0.0" N="-133.7" My="27.2" Mz="29.48" strain="-2.29e-05" kind="combination"/>
    <row member="B2-02" case="ULS3 wind -X" station="3.3" N="-116.62" My="-31.28" Mz="-35.99" strain="-1.99e-05" kind="combination"/>
    <row member="B2-02" case="ULS4 wind +Y" station="0.0" N="-138.97" My="32.59" Mz="35.1" strain="-2.38e-05" kind="combination"/>
    <row member="B2-02" case="ULS4 wind +Y" station="3.3" N="-121.89" My="-39.31" Mz="-43.78" strain="-2.08e-05" kind="combination"/>
    <row member="B2-02" case="ULS5 wind -Y" station="0.0" N="-133.78" My="32.59" Mz="23.87" strain="-2.29e-05" kind="combination"/>
    <row member="B2-02" case="ULS5 wind -Y" station="3.3" N="-116.7" My="-39.31" Mz="-28.19" strain="-1.99e-05" kind="combination"/>
    <row member="B2-02" case="ULS6 uplift" station="0.0" N="-96.96" My="22.13" Mz="25.64" strain="-1.66e-05" kind="combination"/>
    <row member="B2-02" case="ULS6 uplift" station="3.3" N="-83.6" My="-26.69" Mz="-32.23" strain="-1.43e-05" kind="combination"/>
  </forces>
  <members>
    <row member="A1-01" section="T426" role="column" rotation="0.0" length="3.6" x1="0.0" y1="0.0" z1="0.0" x2="0.0" y2="0.0" z2="3.6" storey="L01" label="A1"/>
    <row member="A2-01" section="T426" role="column" rotation="0.0" length="3.6" x1="6.0" y1="0.0" z1="0.0" x2="6.0" y2="0.0" z2="3.6" storey="L01" label="A2"/>
    <row member="B1-01" section="T426" role="column" rotation="0.0" length="3.6" x1="0.0" y1="6.0" z1="0.0" x2="0.0" y2="6.0" z2="3.6" storey="L01" label="B1"/>
    <row member="B2-01" section="T426" role="column" rotation="0.0" length="3.6" x1="6.0" y1="6.0" z1="0.0" x2="6.0" y2="6.0" z2="3.6" storey="L01" label="B2"/>
    <row member="A1-02" section="R450" role="column" rotation="0.0" length="3.3" x1="0.0" y1="0.0" z1="3.6" x2="0.0" y2="0.0" z2="6.9" storey="L02" label="A1"/>
    <row member="A2-02" section="R450" role="column" rotation="0.0" length="3.3" x1="6.0" y1="0.0" z1="3.6" x2="6.0" y2="0.0" z2="6.9" storey="L02" label="A2"/>
    <row member="B1-02" section="R450" role="column" rotation="0.0" length="3.3" x1="0.0" y1="6.0" z1="3.6" x2="0.0" y2="6.0" z2="6.9" storey="L02" label="B1"/>
    <row member="B2-02" section="R450" role="column" rotation="0.0" length="3.3" x1="6.0" y1="6.0" z1="3.6" x2="6.0" y2="6.0" z2="6.9" storey="L02" label="B2"/>
  </members>
  <sections>
    <row section="T426" type="cfst-round" D="426" t="8" concrete="B30" steel="C345"/>
    <row section="R450" type="rc-rect" b="400" h="450" a="50" bar_d="25" bars_b="3" bars_h="3" concrete="B30" rebar="A500"/>
  </sections>
</building>
